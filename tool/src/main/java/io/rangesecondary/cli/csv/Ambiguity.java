package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.UserError;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks one of the spellings that read all of a column, unless that would be a guess.
 *
 * @param proven the spellings of the columns that only one reads, which tell how the file was
 *     written
 */
record Ambiguity(Set<Spelling> proven, Dialect dialect, Consumer<String> notes) {
  Spelling settle(Cells cells, List<Spelling> spellings) {
    int disputed =
        spellings.size() == 1
            ? -1
            : cells.find(
                cell -> spellings.stream().map(way -> way.read(cell)).distinct().count() > 1);
    if (disputed < 0) {
      return spellings.getFirst();
    }
    List<Spelling> supported = spellings.stream().filter(proven::contains).toList();
    if (supported.size() == 1) {
      return supported.getFirst();
    }
    TextColumn text = cells.text();
    String cell = text.text(disputed);
    if (spellings.getFirst() instanceof DecimalMark) {
      DecimalMark mark = ofMoney(cells, disputed);
      if (mark != null) {
        DecimalMark other = mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
        notes.accept(
            "Read "
                + text.cite(disputed)
                + " as "
                + mark.read(cell)
                + ". Pass "
                + offer(other, cell)
                + ".");
        return mark;
      }
      if (supported.isEmpty() && isPointBetweenCommas(cell)) {
        return DecimalMark.POINT;
      }
    }
    throw new UserError(
        text.cite(disputed)
            + " is ambiguous. Pass "
            + spellings.stream().map(way -> offer(way, cell)).collect(Collectors.joining(", or "))
            + ".");
  }

  /**
   * Three digits after a mark are thousands in nearly all money. The exception is a price such as
   * fuel's, which has its decimals in every row, and its own country's mark.
   */
  private @Nullable DecimalMark ofMoney(Cells cells, int disputed) {
    Money money = DecimalMark.money(cells.text().text(disputed));
    if (money == null || money.hasThousandths()) {
      return null;
    }
    boolean comma = money.amount().contains(",");
    if ((comma && money.hasDecimalPoint()) || isPointBetweenCommas(money.amount())) {
      return DecimalMark.POINT;
    }
    boolean someAreWhole = cells.find(cell -> !cell.contains(",") && !cell.contains(".")) >= 0;
    if (!someAreWhole) {
      return null;
    }
    return comma ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Whoever writes 1.234 for a thousand does not put commas between cells. */
  private boolean isPointBetweenCommas(String cell) {
    return dialect.delimiter() == ',' && cell.contains(".");
  }

  private static String offer(Spelling spelling, String cell) {
    return spelling.flag() + " for " + spelling.read(cell);
  }
}
