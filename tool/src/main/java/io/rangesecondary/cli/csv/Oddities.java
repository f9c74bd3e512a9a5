package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  /** With {@code forced}, the user has named the column's type. */
  static void note(Cells cells, Column column, boolean forced, Consumer<String> notes) {
    switch (column.type()) {
      case KEYWORD -> {
        if (column.distinct() <= MAX_LABELS) {
          noteLookAlikes(column, notes);
        }
      }
      case LONG, DOUBLE -> {
        if (column.type() == ColumnType.LONG && holdsDayNumbers(column)) {
          notes.accept(
              "Column "
                  + Text.quote(column.name())
                  + " may hold a spreadsheet's day numbers. Read as long, which sorts as the dates do.");
        }
        String doubt = forced ? null : doubtAboutNumbers(cells, column);
        if (doubt != null) {
          notes.accept("Read as numbers, though " + doubt + ". Pass --type NAME=keyword for text.");
        }
      }
      case IP -> {
        if (!forced && cells.find(cell -> DecimalMark.COMMA.read(cell) == null) < 0) {
          notes.accept(
              "Read column "
                  + Text.quote(column.name())
                  + " as addresses. Pass --type NAME=long if its points separate thousands.");
        }
      }
      case DATE -> {}
    }
  }

  private static @Nullable String doubtAboutNumbers(Cells cells, Column column) {
    TextColumn text = cells.text();
    List<String> currencies =
        cells
            .texts()
            .map(DecimalMark::money)
            .filter(Objects::nonNull)
            .map(Money::currency)
            .distinct()
            .limit(2)
            .toList();
    if (currencies.size() > 1) {
      return "column "
          + Text.quote(column.name())
          + " has amounts in both "
          + Text.quote(currencies.getFirst())
          + " and "
          + Text.quote(currencies.getLast());
    }
    int[] firstTexts = new int[column.distinct()];
    Arrays.fill(firstTexts, Column.MISSING);
    for (int row = 0; row < column.rows(); row++) {
      int ordinal = column.ordinal(row);
      if (ordinal != Column.MISSING && firstTexts[ordinal] == Column.MISSING) {
        firstTexts[ordinal] = text.id(row);
      } else if (ordinal != Column.MISSING && firstTexts[ordinal] != text.id(row)) {
        return text.cite(text.id(row))
            + " then equals "
            + Text.quote(text.text(firstTexts[ordinal]));
      }
    }
    int code = cells.find(Codes::hasBareExponent);
    return code < 0 ? null : text.cite(code) + " may be a code";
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
