package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names a table's columns, and picks those that the flags ask for. */
final class ColumnNames {
  /** As many as a spreadsheet has. Each costs two small indexes, whatever it holds. */
  static final int MAX_COLUMNS = 16_384;

  private static final int MAX_LISTED = 50;

  private ColumnNames() {}

  /** Returns the names of the wanted columns, by their place in a row. */
  static Map<Integer, String> select(List<String> header, int width, CsvOptions options) {
    Set<String> wanted = Set.copyOf(options.columns);
    int count = wanted.isEmpty() ? width : wanted.size();
    if (count > MAX_COLUMNS) {
      throw new UserError(
          Text.count(count, "column")
              + " are too many. Choose up to "
              + Text.number(MAX_COLUMNS)
              + " with --columns.");
    }
    Set<String> names = names(header, width);
    for (String name :
        Stream.concat(options.columns.stream(), options.types.keySet().stream()).toList()) {
      if (!names.contains(name)) {
        throw new UserError(
            "there is no column "
                + Text.quote(name)
                + ". The columns are "
                + names.stream()
                    .limit(MAX_LISTED)
                    .map(Text::quote)
                    .collect(Collectors.joining(", "))
                + (width > MAX_LISTED
                    ? " and " + Text.number(width - MAX_LISTED) + " more."
                    : "."));
      }
    }
    Map<Integer, String> selected = new LinkedHashMap<>();
    int place = 0;
    for (String name : names) {
      if (wanted.isEmpty() || wanted.contains(name)) {
        selected.put(place, name);
      }
      place++;
    }
    return selected;
  }

  /** Gives every column a name of its own. */
  private static Set<String> names(List<String> header, int width) {
    Set<String> written = new HashSet<>(header);
    Set<String> names = new LinkedHashSet<>();
    Map<String, Integer> copies = new HashMap<>();
    for (int i = 0; i < width; i++) {
      String given =
          i < header.size() && !header.get(i).isEmpty() ? header.get(i) : "column" + (i + 1);
      String name = given;
      while (names.contains(name) || (!name.equals(given) && written.contains(name))) {
        name = given + "_" + (copies.merge(given, 1, Integer::sum) + 1);
      }
      names.add(name);
    }
    return names;
  }
}
