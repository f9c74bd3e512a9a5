package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the row of column names among a file's first rows, by holding it against those below. */
final class Header {
  /** This much of the table shows what its columns hold, and it bounds the work. */
  private static final int COLUMNS = 256;

  private static final int ROWS_BELOW = 50;
  private static final int MAX_TITLE_ROWS = 10;

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** What a row's cell says about the row, beside the rest of its column. */
  private enum Sign {
    /** It is text above nothing but values. */
    NAME,
    /** It is text above a mix, of which half or more are values. */
    LIKELY_NAME,
    /** It is text that its column has again. */
    REPEATED,
    /** It is a number above numbers. */
    NUMBER,
    /** It is a date above dates, or an address above addresses. Nobody names a column so. */
    DATA,
    NONE
  }

  private final Sample sample;
  private final List<Row> rows;
  private final Spellings spellings;
  private final List<String> missing;
  private final Map<String, ColumnType> types = new HashMap<>();

  Header(Sample sample, CsvOptions options) {
    this.sample = sample;
    rows = sample.rows();
    spellings = new Spellings(options);
    missing = options.missing;
  }

  /** Returns the header's line. Throws if the likeliest row could as well be data. */
  long find(Consumer<String> notes) {
    int first = firstFullRow();
    if (first < 0) {
      return 1;
    }
    int header = belowTitles(first);
    long line = rows.get(header).line();
    if (header != first) {
      long title = rows.get(first).line();
      notes.accept(
          "Took line "
              + title
              + " for a title. Pass --header-line "
              + title
              + " if it is the header.");
    }
    check(header, notes);
    return line;
  }

  /** Most titles, notes and group names fill at most half of a row. */
  private int firstFullRow() {
    int width = sample.usualWidth();
    int fullest =
        rows.stream()
            .filter(row -> row.cells().size() == width)
            .mapToInt(Row::filled)
            .max()
            .orElse(0);
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i).cells();
      boolean comment = cells.getFirst().startsWith("#") && cells.size() != width;
      // An export leaves the name of its column of row numbers empty.
      int unnamed = cells.getFirst().isEmpty() ? 1 : 0;
      if (!comment && 2 * (rows.get(i).filled() + unnamed) > fullest) {
        return i;
      }
    }
    return -1;
  }

  /**
   * A title that holds the delimiter can fill a row. It gives way to a row that plainly names the
   * columns, if it is laid out otherwise. A row of units below the header is not.
   */
  private int belowTitles(int first) {
    int header = first;
    int width = sample.usualWidth();
    for (int i = first + 1; i < Math.min(rows.size(), first + MAX_TITLE_ROWS); i++) {
      Row row = rows.get(i);
      if (row.cells().size() == width
          && 2 * (row.filled() + 1) > width + 1
          && IntStream.range(header, i).allMatch(above -> standsApart(above, row))
          && !row.cells().equals(rows.get(header).cells())
          && (namesEveryColumn(i) || (i == first + 1 && isProse(rows.get(first), row)))) {
        header = i;
      }
    }
    return header;
  }

  private boolean standsApart(int above, Row header) {
    Row title = rows.get(above);
    boolean gap =
        title.line() + 1 < rows.get(above + 1).line() && rows.get(above + 1).equals(header);
    return title.cells().size() != header.cells().size()
        || 2 * title.filled() <= header.filled()
        || (sample.isSpaced(title) && !sample.isSpaced(header))
        || gap;
  }

  /** Above a table of text no row is plainly the header, so a title must be plainly a title. */
  private boolean isProse(Row title, Row header) {
    return title.cells().size() != header.cells().size()
        && header.filled() == header.cells().size()
        && values(header).isEmpty()
        && sample.isSpaced(title)
        && !sample.isSpaced(header);
  }

  private boolean namesEveryColumn(int row) {
    List<Sign> signs = signs(row);
    return signs.contains(Sign.NAME)
        && !signs.contains(Sign.REPEATED)
        && values(rows.get(row)).isEmpty();
  }

  private void check(int header, Consumer<String> notes) {
    Row row = rows.get(header);
    List<String> values = values(row);
    // Years can be column names, so a row of values does not prove that there is no header.
    if (3L * values.size() >= firstCells(row).stream().filter(cell -> !cell.isEmpty()).count()
        && !values.isEmpty()) {
      throw mayBeData(row, Text.quote(values.getFirst()) + " where a column name should be");
    }
    List<Sign> signs = signs(header);
    boolean named = signs.contains(Sign.NAME) || signs.contains(Sign.LIKELY_NAME);
    int value = signs.indexOf(Sign.DATA);
    if (value < 0 && !named) {
      value = signs.indexOf(Sign.NUMBER);
    }
    if (value >= 0) {
      throw mayBeData(row, Text.quote(row.cells().get(value)) + " where a column name should be");
    }
    if (named || header == rows.size() - 1) {
      return;
    }
    long repeated = signs.stream().filter(sign -> sign == Sign.REPEATED).count();
    if (repeated > 1 && 2 * repeated >= signs.size()) {
      String cell = row.cells().get(signs.indexOf(Sign.REPEATED));
      throw mayBeData(row, Text.quote(cell) + ", as rows below it do");
    }
    notes.accept(
        "Took line "
            + row.line()
            + " for the header, though it looks like the rows below."
            + " Pass --header-line 0 if there is none, or --header-line N if it is on line N.");
  }

  private static UserError mayBeData(Row row, String has) {
    return new UserError(
        "line "
            + row.line()
            + " has "
            + has
            + ". Pass --header-line "
            + row.line()
            + " if it is the header, --header-line 0 if there is none, or --header-line N if it is on line N.");
  }

  private List<Sign> signs(int index) {
    Row row = rows.get(index);
    List<Row> below =
        rows.stream()
            .skip(index + 1L)
            .limit(ROWS_BELOW)
            .filter(other -> !other.cells().equals(row.cells()))
            .toList();
    List<Sign> signs = new ArrayList<>();
    for (String cell : firstCells(row)) {
      int place = signs.size();
      List<String> column =
          below.stream()
              .filter(other -> place < other.cells().size())
              .map(other -> other.cells().get(place))
              .filter(this::isFilled)
              .toList();
      signs.add(isFilled(cell) ? sign(cell, column) : Sign.NONE);
    }
    return signs;
  }

  private Sign sign(String cell, List<String> column) {
    ColumnType type = type(cell);
    long same = column.stream().filter(other -> type(other) == type).count();
    boolean alike = 2 * same > column.size();
    if (type == ColumnType.KEYWORD) {
      if (column.contains(cell)) {
        return Sign.REPEATED;
      }
      if (alike || column.isEmpty()) {
        return Sign.NONE;
      }
      return same == 0 ? Sign.NAME : Sign.LIKELY_NAME;
    }
    if (!alike) {
      return Sign.NONE;
    }
    if (type != ColumnType.DOUBLE) {
      return Sign.DATA;
    }
    boolean namesAYear = isYear(cell) && !column.stream().allMatch(Header::isYear);
    return namesAYear ? Sign.NONE : Sign.NUMBER;
  }

  private static boolean isYear(String cell) {
    return YEAR.matcher(cell).matches();
  }

  private List<String> values(Row row) {
    return firstCells(row).stream().filter(cell -> type(cell) != ColumnType.KEYWORD).toList();
  }

  private static List<String> firstCells(Row row) {
    return row.cells().subList(0, Math.min(COLUMNS, row.cells().size()));
  }

  private boolean isFilled(String cell) {
    return !cell.isEmpty() && !Spellings.isNoValue(cell) && !missing.contains(cell);
  }

  private ColumnType type(String cell) {
    return types.computeIfAbsent(cell, spellings::typeOf);
  }
}
