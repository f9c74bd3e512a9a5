package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Points out values that were read as they stand, but may not be what the file's author meant. */
final class Oddities {
  /** A column with more different values is free text or identifiers, rather than labels. */
  private static final int MAX_LABELS = 100_000;

  /** The years 1954 to 2064, as spreadsheets count days. */
  private static final long FIRST_DAY_NUMBER = 20_000;

  private static final long LAST_DAY_NUMBER = 60_000;

  private static final Pattern DATE_NAME = Pattern.compile("(?i)date|day");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}\\s]");

  private Oddities() {}

  static void note(Column column, Consumer<String> notes) {
    if (column.type() == ColumnType.KEYWORD && column.distinct() <= MAX_LABELS) {
      noteLookAlikes(column, notes);
    } else if (column.type() == ColumnType.LONG && holdsDayNumbers(column)) {
      notes.accept(
          "Column "
              + Text.quote(column.name())
              + " may hold a spreadsheet's day numbers. Read as long, which sorts as the dates do.");
    }
  }

  private static void noteLookAlikes(Column column, Consumer<String> notes) {
    Map<String, String> seen = new HashMap<>();
    for (int ordinal = 0; ordinal < column.distinct(); ordinal++) {
      String label = column.key(ordinal).utf8ToString();
      String folded =
          PUNCTUATION
              .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC))
              .replaceAll("")
              .toLowerCase(Locale.ROOT);
      String other = seen.put(folded, label);
      if (other != null) {
        notes.accept(
            "Column "
                + Text.quote(column.name())
                + " has values that differ only in case, width, spaces or punctuation, such as "
                + Text.quote(other)
                + " and "
                + Text.quote(label)
                + ". They are kept apart.");
        return;
      }
    }
  }

  private static boolean holdsDayNumbers(Column column) {
    return DATE_NAME.matcher(column.name()).find()
        && ColumnType.asLong(column.key(0)) >= FIRST_DAY_NUMBER
        && ColumnType.asLong(column.key(column.distinct() - 1)) <= LAST_DAY_NUMBER;
  }
}
