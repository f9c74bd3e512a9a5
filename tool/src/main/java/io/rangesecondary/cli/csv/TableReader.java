package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows below a file's header into columns of text. */
final class TableReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");

  private final TextFile file;
  private final Dialect dialect;
  private final CsvOptions options;
  private final Consumer<String> notes;
  private final RowReader reader;

  /** The wanted columns, by their place in a row. */
  private final Map<Integer, TextColumn> columns = new LinkedHashMap<>();

  private int width;
  private int shortRows;
  private long firstShortLine;

  TableReader(TextFile file, Dialect dialect, CsvOptions options, Consumer<String> notes)
      throws IOException {
    this.file = file;
    this.dialect = dialect;
    this.options = options;
    this.notes = notes;
    reader = new RowReader(file.reader(), dialect.delimiter());
  }

  List<TextColumn> read() throws IOException {
    Row first = next();
    if (first == null) {
      throw new UserError("the file is empty.");
    }
    while (first != null && first.line() < dialect.headerLine()) {
      first = next();
    }
    boolean hasHeader = dialect.headerLine() > 0;
    if (first == null || (hasHeader && first.line() != dialect.headerLine())) {
      throw new UserError("there are no column names on line " + dialect.headerLine() + ".");
    }
    if (options.headerLine == null) {
      checkIsHeader(first);
    }
    width = first.cells().size();
    List<String> header = hasHeader ? first.cells() : List.of();
    select(names(header));

    int rows = readRows(hasHeader ? nextBelow(header) : first, header);
    if (rows == 0) {
      throw new UserError("there are no rows below the header on line " + first.line() + ".");
    }
    if (shortRows > 0) {
      notes.accept(
          "Read the cells missing from "
              + Text.count(shortRows, "short row")
              + " as empty; the first is line "
              + firstShortLine
              + ".");
    }
    return List.copyOf(columns.values());
  }

  /** Adds the rows from {@code first} on, and returns their number. */
  private int readRows(@Nullable Row first, List<String> header) throws IOException {
    int rows = 0;
    for (Row row = first; row != null && rows < options.rows; rows++) {
      boolean total = rows > 0 && isTotal(row);
      // What lies past --rows may be damaged, so look at it only to tell whether this is the end.
      Row following = total || rows + 1 < options.rows ? nextBelow(header) : null;
      if (total && following == null) {
        notes.accept("Left out the totals on line " + row.line() + ".");
        break;
      }
      add(row);
      row = following;
    }
    return rows;
  }

  /** Passes over the repeats of the header that joining files leaves. */
  private @Nullable Row nextBelow(List<String> header) throws IOException {
    Row row = next();
    // In a single column, a repeat could as well be a value.
    while (row != null && width > 1 && row.cells().equals(header)) {
      notes.accept("Left out line " + row.line() + ", which repeats the header.");
      row = next();
    }
    return row;
  }

  private @Nullable Row next() throws IOException {
    Row row = reader.next();
    if (row == null) {
      return null;
    }
    for (String cell : row.cells()) {
      if (cell.indexOf(TextFile.UNDECODABLE) >= 0) {
        throw new UserError(
            "line "
                + row.line()
                + ": "
                + Text.quote(cell.replace(TextFile.UNDECODABLE, '?'))
                + " is not "
                + file.charset()
                + " text. Name the file's encoding, as in --encoding windows-1252, or save it as UTF-8.");
      }
    }
    return row;
  }

  /** Years can be column names, so a first row of values does not prove that there is no header. */
  private static void checkIsHeader(Row row) {
    List<String> values = row.cells().stream().filter(TypeInference::isValue).toList();
    if (3 * values.size() >= row.filled()) {
      throw new UserError(
          "line "
              + row.line()
              + " has "
              + Text.quote(values.getFirst())
              + " where a column name should be. Pass --header-line "
              + row.line()
              + " if it is the header, or --header-line 0 if there is none.");
    }
  }

  /** Gives every column a name of its own. */
  private List<String> names(List<String> header) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String given =
          i < header.size() && !header.get(i).isEmpty() ? header.get(i) : "column" + (i + 1);
      String name = given;
      for (int copy = 2;
          names.contains(name) || (!name.equals(given) && header.contains(name));
          copy++) {
        name = given + "_" + copy;
      }
      names.add(name);
    }
    return names;
  }

  private void select(List<String> names) {
    for (String name :
        Stream.concat(options.columns.stream(), options.types.keySet().stream()).toList()) {
      if (!names.contains(name)) {
        throw new UserError(
            "there is no column "
                + Text.quote(name)
                + ". The columns are "
                + names.stream().map(Text::quote).collect(Collectors.joining(", "))
                + ".");
      }
    }
    for (int i = 0; i < width; i++) {
      if (options.columns.isEmpty() || options.columns.contains(names.get(i))) {
        columns.put(i, new TextColumn(names.get(i)));
      }
    }
  }

  private static boolean isTotal(Row row) {
    for (String cell : row.cells()) {
      if (!cell.isEmpty()) {
        return TOTAL.matcher(cell).matches();
      }
    }
    return false;
  }

  private void add(Row row) {
    List<String> cells = row.cells();
    if (cells.size() > width
        && !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
      throw new UserError(
          "line "
              + row.line()
              + " has "
              + cells.size()
              + " cells, but the table has "
              + Text.count(width, "column")
              + " ("
              + dialect.describe()
              + "). Quote the cells that hold the delimiter, or pass --delimiter or --header-line.");
    }
    if (cells.size() < width && shortRows++ == 0) {
      firstShortLine = row.line();
    }
    columns.forEach(
        (place, column) -> {
          String cell = place < cells.size() ? cells.get(place) : "";
          column.add(options.missing.contains(cell) ? "" : cell, row.line());
        });
  }
}
