package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a file lays out its table, as judged from its first rows.
 *
 * @param delimiter what separates the cells
 * @param headerLine the line with the column names, or 0 if there is none
 */
record Dialect(char delimiter, long headerLine) {
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final int SAMPLE_ROWS = 200;

  /** The earlier wins a tie, since commas also stand inside numbers and text. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  /** A first line by which Excel is told the delimiter. */
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=([^\"\r\n])\"?[\r\n]");

  /** Looks at the start of the text, without consuming it. */
  static Dialect detect(BufferedReader text, CsvOptions options) throws IOException {
    String sample = peek(text);
    Matcher declaration = DECLARATION.matcher(sample);
    boolean declared = declaration.lookingAt();
    char delimiter;
    if (options.delimiter != null) {
      delimiter = parseDelimiter(options.delimiter);
    } else {
      delimiter = declared ? declaration.group(1).charAt(0) : likeliestDelimiter(sample);
    }
    if (options.headerLine != null) {
      if (options.headerLine < 0) {
        throw new UserError("--header-line must be 0 or more, not " + options.headerLine);
      }
      return new Dialect(delimiter, options.headerLine);
    }
    List<Row> rows = rows(sample, delimiter);
    rows.removeIf(row -> declared && row.line() == 1);
    return new Dialect(delimiter, headerLine(rows));
  }

  private static String peek(BufferedReader text) throws IOException {
    char[] chars = new char[SAMPLE_CHARS];
    text.mark(SAMPLE_CHARS + 1);
    int length = 0;
    for (int read = 0;
        read >= 0 && length < chars.length;
        read = text.read(chars, length, chars.length - length)) {
      length += read;
    }
    text.reset();
    return new String(chars, 0, length);
  }

  private static char parseDelimiter(String flag) {
    if (flag.equalsIgnoreCase("tab") || flag.equals("\\t")) {
      return '\t';
    }
    if (flag.length() != 1 || "\"\r\n".contains(flag)) {
      throw new UserError(
          "--delimiter takes one character other than a quote, or 'tab', not " + Text.quote(flag));
    }
    return flag.charAt(0);
  }

  /** Returns the delimiter that splits the most rows into the same number of cells. */
  private static char likeliestDelimiter(String sample) throws IOException {
    char best = ',';
    int bestRows = 0;
    for (char delimiter : DELIMITERS) {
      List<Row> rows = rows(sample, delimiter);
      int width = usualWidth(rows);
      int agreeing = (int) rows.stream().filter(row -> row.cells().size() == width).count();
      if (width > 1 && agreeing > bestRows) {
        best = delimiter;
        bestRows = agreeing;
      }
    }
    return best == ',' && isOneColumnOfDecimalCommas(rows(sample, ';')) ? ';' : best;
  }

  private static boolean isOneColumnOfDecimalCommas(List<Row> rows) {
    List<String> lines = rows.stream().map(row -> String.join(";", row.cells())).toList();
    return lines.size() > 1
        && !lines.getFirst().contains(",")
        && lines.stream().anyMatch(line -> line.contains(","))
        && lines.stream().skip(1).allMatch(line -> DecimalMark.COMMA.read(line) != null);
  }

  private static List<Row> rows(String sample, char delimiter) throws IOException {
    List<Row> rows = new ArrayList<>();
    RowReader reader = new RowReader(new StringReader(sample), delimiter);
    try {
      for (Row row = reader.next(); row != null && rows.size() < SAMPLE_ROWS; row = reader.next()) {
        rows.add(row);
      }
      return rows;
    } catch (UserError e) {
      // The delimiter is wrong, or the sample ends in a quote. A true fault is met again later.
      return rows;
    }
  }

  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * Titles, notes and group names fill at most half of a row, so the header is the first to fill
   * more.
   */
  private static long headerLine(List<Row> rows) {
    int width = usualWidth(rows);
    int fullest =
        rows.stream()
            .filter(row -> row.cells().size() == width)
            .mapToInt(Row::filled)
            .max()
            .orElse(0);
    for (Row row : rows) {
      boolean comment = row.cells().getFirst().startsWith("#") && row.cells().size() != width;
      // An export leaves the name of its column of row numbers empty.
      int unnamed = row.cells().getFirst().isEmpty() ? 1 : 0;
      if (!comment && 2 * (row.filled() + unnamed) > fullest) {
        return row.line();
      }
    }
    return 1;
  }

  String describe() {
    return (delimiter == '\t' ? "tabs" : Text.quote(String.valueOf(delimiter)))
        + " between cells, "
        + (headerLine == 0 ? "no header" : "header on line " + headerLine);
  }
}
