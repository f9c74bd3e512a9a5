package io.rangesecondary.benchmarks.reports;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A Markdown table of results. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(List<String> headings) {
    row(headings);
    text.append("|---|").append("--:|".repeat(headings.size() - 1)).append('\n');
  }

  Table(String... headings) {
    this(List.of(headings));
  }

  void row(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  static double median(double[] samples) {
    return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
  }

  static String count(double value) {
    return String.format(Locale.ROOT, "%,d", (long) value);
  }

  /** Spells a number with about three significant digits. */
  static String number(double value) {
    return String.format(
        Locale.ROOT, value >= 99.95 ? "%,.0f" : value >= 9.995 ? "%.1f" : "%.2f", value);
  }

  static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
