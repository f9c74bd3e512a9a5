package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.csv.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Filters of one kind, which make one line of the report. They follow from the data alone, so every
 * run on a file uses the same.
 */
record Workload(String name, List<Filter> filters) {
  /** The number of filters of each kind. */
  static final int SIZE = 8;

  private static final double[] SHARES = {0.001, 0.01, 0.2, 0.5};
  private static final double COMBINED_SHARE = 0.3;
  private static final int COMBINED_COLUMNS = 3;
  private static final long SEED = 20090629;

  /** Returns narrow to wide ranges on each column, then combinations of the most varied columns. */
  static List<Workload> of(List<Column> columns) {
    List<Workload> workloads = new ArrayList<>();
    for (Column column : columns) {
      for (double share : SHARES) {
        Workload workload = random(column.name(), 1, List.of(column), share);
        // A column of few values has no narrow ranges, so two shares can give the same.
        if (!workloads.contains(workload)) {
          workloads.add(workload);
        }
      }
    }
    List<Column> varied =
        columns.stream()
            .sorted(
                Comparator.comparingInt(Column::distinct).reversed().thenComparing(Column::name))
            .limit(COMBINED_COLUMNS)
            .toList();
    String names = varied.stream().map(Column::name).collect(Collectors.joining(", "));
    for (int k = varied.size(); k > 0 && varied.size() > 1; k--) {
      String quantifier = k == varied.size() ? "all" : k == 1 ? "any" : Integer.toString(k);
      workloads.add(random(quantifier + " of " + names, k, varied, COMBINED_SHARE));
    }
    return workloads;
  }

  private static Workload random(String name, int k, List<Column> columns, double share) {
    Random random = new Random(SEED);
    return new Workload(
        name,
        Stream.generate(
                () ->
                    new Filter(
                        k,
                        columns.stream()
                            .map(column -> Range.random(column, share, random))
                            .toList()))
            .limit(SIZE)
            .toList());
  }
}
