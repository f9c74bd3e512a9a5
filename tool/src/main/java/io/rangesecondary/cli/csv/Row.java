package io.rangesecondary.cli.csv;

import java.util.List;

/**
 * One record of a file.
 *
 * @param line the line on which it starts, from 1
 * @param cells its cells, trimmed
 * @param lines if it has several, the number of cells that each would have without quotes
 */
record Row(long line, List<String> cells, List<Integer> lines) {
  /** Returns the number of cells that are not empty. */
  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
