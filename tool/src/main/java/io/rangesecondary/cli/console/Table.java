package io.rangesecondary.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A table of aligned text. */
public final class Table {
  /** A longer cell sticks out, rather than widen every row. */
  private static final int MAX_WIDTH = 200;

  private final List<List<String>> rows = new ArrayList<>();
  private final List<Boolean> alignRight = new ArrayList<>();
  private final List<String> headings = new ArrayList<>();

  /** Adds columns that are aligned to the left. */
  public Table left(String... names) {
    return columns(false, names);
  }

  /** Adds columns that are aligned to the right. */
  public Table right(String... names) {
    return columns(true, names);
  }

  private Table columns(boolean right, String... names) {
    for (String name : names) {
      headings.add(name);
      alignRight.add(right);
    }
    return this;
  }

  /** Adds a row, which may leave out cells at its end. */
  public void add(List<String> cells) {
    rows.add(cells.stream().map(Text::printable).toList());
  }

  public void print(PrintWriter out) {
    int[] widths = headings.stream().mapToInt(String::length).toArray();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Math.min(MAX_WIDTH, row.get(i).length()));
      }
    }
    print(out, headings, widths);
    rows.forEach(row -> print(out, row, widths));
  }

  private void print(PrintWriter out, List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < row.size(); i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
      line.append("  ").append(alignRight.get(i) ? padding + row.get(i) : row.get(i) + padding);
    }
    out.println(line.toString().stripTrailing());
  }
}
