package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.ColumnType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses what to try on a file. */
final class Trials {
  /** The share of a column's values in the filter of a sort or a histogram. */
  private static final double FILTER_SHARE = 0.4;

  private static final int COMBINED_COLUMNS = 3;

  private Trials() {}

  /** Returns each column's ranges, sort and histogram, then combinations of the most varied. */
  static List<Trial> of(List<Column> columns) {
    List<Column> varied =
        columns.stream()
            .sorted(
                Comparator.comparingInt(Column::distinct).reversed().thenComparing(Column::name))
            .limit(COMBINED_COLUMNS)
            .toList();
    List<Trial> trials = new ArrayList<>();
    for (Column column : columns) {
      trials.addAll(Workload.ranges(column));
      if (column.distinct() > 1) {
        Column other = varied.stream().filter(c -> !c.equals(column)).findFirst().orElse(column);
        Workload filters = Workload.random(other.name(), 1, List.of(other), FILTER_SHARE);
        trials.add(new TopRows(column, filters));
        if (column.type() != ColumnType.KEYWORD && column.type() != ColumnType.IP) {
          trials.add(new Histogram(column, filters));
        }
      }
    }
    trials.addAll(Workload.combinations(varied));
    return trials;
  }
}
