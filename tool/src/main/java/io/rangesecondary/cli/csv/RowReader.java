package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.UserError;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells, and passes over the rows that hold nothing. */
final class RowReader {
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  RowReader(Reader text, char delimiter) throws IOException {
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(text);
    records = parser.iterator();
  }

  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException {
    while (true) {
      long line = parser.getCurrentLineNumber() + 1;
      try {
        if (!records.hasNext()) {
          return null;
        }
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw new UserError(
              "line "
                  + line
                  + ": a quoted cell is not closed, or has text after its closing quote."
                  + " Write a quote inside a cell as two quotes.");
        }
        throw e.getCause();
      }
      String[] cells = records.next().values();
      boolean blank = true;
      for (int i = 0; i < cells.length; i++) {
        cells[i] = clean(cells[i]);
        blank &= isRule(cells[i]);
      }
      // A table copied from Markdown brings its code fence along.
      if (!blank && !(cells.length == 1 && cells[0].startsWith("```"))) {
        return new Row(line, Arrays.asList(cells));
      }
    }
  }

  /** Returns whether a cell is empty, or only draws a line. */
  private static boolean isRule(String cell) {
    return cell.isEmpty() || (cell.charAt(0) == '-' && cell.chars().allMatch(c -> c == '-'));
  }

  /** Trims a cell and composes its accents, so that text that looks the same is the same. */
  static String clean(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    String trimmed = cell.substring(start, end);
    for (int i = 0; i < trimmed.length(); i++) {
      if (trimmed.charAt(i) > 0x7f) {
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
      }
    }
    return trimmed;
  }

  /** Spaces, NULs, DOS's end-of-file mark, and the byte-order marks inside joined files. */
  private static boolean isPadding(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0
        || c == 0x1a
        || c == 0xfeff;
  }
}
