package io.rangesecondary.cli.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A file's first rows, as one delimiter and one meaning of quotes split them.
 *
 * @param text the start of the file
 * @param rows its first rows, up to any quote that breaks the rules
 * @param broken whether the text has such a quote
 */
record Sample(String text, char delimiter, Quotes quotes, List<Row> rows, boolean broken) {
  private static final int CHARS = 1 << 20;
  private static final int ROWS = 200;

  /** Returns the start of a text, without consuming it. */
  static String peek(BufferedReader text) throws IOException {
    char[] chars = new char[CHARS];
    text.mark(CHARS + 1);
    int length = 0;
    for (int read = 0;
        read >= 0 && length < chars.length;
        read = text.read(chars, length, chars.length - length)) {
      length += read;
    }
    text.reset();
    return new String(chars, 0, length);
  }

  /** Splits a text. It looks for a broken quote as far as row {@code lookAhead}, if need be. */
  static Sample of(String text, char delimiter, Quotes quotes, long lookAhead) throws IOException {
    List<Row> rows = new ArrayList<>();
    // Where the sample ends, the file's quote may only not be closed yet.
    boolean cut = text.length() == CHARS;
    RowReader reader = new RowReader(new StringReader(text), delimiter, quotes, cut);
    long count = 0;
    try {
      for (Row row; count < Math.max(ROWS, lookAhead) && (row = reader.next()) != null; count++) {
        if (count < ROWS) {
          rows.add(row);
        }
      }
      return new Sample(text, delimiter, quotes, rows, false);
    } catch (RowReader.BrokenQuote e) {
      return new Sample(text, delimiter, quotes, rows, count < lookAhead);
    }
  }

  /** Returns the most common number of cells in a row. */
  int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Returns the number of rows of the usual width, or 0 if the delimiter does not split those. */
  long agreeing() {
    int width = usualWidth();
    return width > 1 ? rows.stream().filter(row -> row.cells().size() == width).count() : 0;
  }

  /** Returns whether a space follows a delimiter in a row, as it does in prose. */
  boolean isSpaced(Row row) {
    return text.lines().skip(row.line() - 1).findFirst().orElse("").contains(delimiter + " ");
  }
}
