package io.rangesecondary.cli.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells, and passes over the rows that hold nothing. */
final class RowReader {
  /** A quote that is not closed, or that text follows. */
  static final class BrokenQuote extends IOException {
    private static final long serialVersionUID = 1;

    BrokenQuote(long line, Throwable cause) {
      super(
          "line "
              + line
              + ": a quoted cell is not closed, or has text after its closing quote."
              + " Write a quote inside a cell as two quotes, or pass --quotes text if quotes enclose no cells.",
          cause);
    }
  }

  private final char delimiter;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** With {@code cut}, the text may end inside a quoted cell. */
  RowReader(Reader text, char delimiter, Quotes quotes, boolean cut) throws IOException {
    this.delimiter = delimiter;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setQuote(quotes == Quotes.CSV ? Character.valueOf('"') : null)
            .setLenientEof(cut)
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
          throw new BrokenQuote(line, e);
        }
        throw e.getCause();
      }
      String[] cells = records.next().values();
      List<Integer> lines = parser.getCurrentLineNumber() > line ? lines(cells) : List.of();
      boolean blank = true;
      for (int i = 0; i < cells.length; i++) {
        cells[i] = clean(cells[i]);
        blank &= isRule(cells[i]);
      }
      // A table copied from Markdown brings its code fence along.
      if (!blank && !(cells.length == 1 && cells[0].startsWith("```"))) {
        return new Row(line, Arrays.asList(cells), lines);
      }
    }
  }

  private List<Integer> lines(String[] cells) {
    return String.join(String.valueOf(delimiter), cells)
        .lines()
        .map(
            line -> line.isEmpty() ? 0 : 1 + (int) line.chars().filter(c -> c == delimiter).count())
        .toList();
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
