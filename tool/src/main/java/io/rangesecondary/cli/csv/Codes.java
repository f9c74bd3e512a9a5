package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells codes that could be read as numbers from numbers. */
final class Codes {
  /** Digits that a number would lose: leading zeros, or more than a long holds. */
  private static final Pattern IDENTIFIER = Pattern.compile("0[0-9]+|[0-9]{19,}");

  /** Most programs that print an exponent also print a point or a sign. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("[0-9]+[eE][0-9]+");

  private Codes() {}

  /** Returns why a column of numbers is better kept as text, or null if it is not. */
  static @Nullable String reason(Cells cells, Spelling spelling) {
    TextColumn text = cells.text();
    int identifier =
        cells.find(
            cell ->
                IDENTIFIER.matcher(cell).matches()
                    && !cell.equals(String.valueOf(spelling.read(cell))));
    if (identifier >= 0) {
      return text.cite(identifier) + " would lose digits as a number";
    }
    Map<Object, String> seen = new HashMap<>();
    for (int id : cells.ids().filter(id -> hasBareExponent(text.text(id))).toArray()) {
      String cell = text.text(id);
      Object value = spelling.read(cell);
      String other = value == null ? null : seen.put(value, cell);
      if (other != null && !other.equalsIgnoreCase(cell)) {
        return text.cite(id) + " would be the same number as " + Text.quote(other);
      }
    }
    int money = cells.find(cell -> DecimalMark.money(cell) != null);
    if (money >= 0
        && cells
            .texts()
            .map(DecimalMark::money)
            .filter(Objects::nonNull)
            .noneMatch(Money::isCertain)) {
      return text.cite(money) + " need not be an amount of money";
    }
    return null;
  }

  static boolean hasBareExponent(String cell) {
    return BARE_EXPONENT.matcher(cell).matches();
  }
}
