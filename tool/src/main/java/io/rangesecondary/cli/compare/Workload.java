package io.rangesecondary.cli.compare;

import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.cli.csv.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;

/** Filters of one kind. They follow from the data alone, so every run on a file uses the same. */
record Workload(String name, List<Filter> filters) implements Trial {
  private static final double[] SHARES = {0.001, 0.01, 0.2, 0.5};
  private static final double COMBINED_SHARE = 0.3;
  private static final long SEED = 20090629;

  /** Returns narrow to wide ranges on a column. */
  static List<Workload> ranges(Column column) {
    // A column of few values has no narrow ranges, so two shares can give the same.
    return Arrays.stream(SHARES)
        .mapToObj(share -> random(column.name(), 1, List.of(column), share))
        .distinct()
        .toList();
  }

  /** Returns combinations of ranges on the columns: all of them, down to any. */
  static List<Workload> combinations(List<Column> varied) {
    List<Workload> workloads = new ArrayList<>();
    String names = varied.stream().map(Column::name).collect(Collectors.joining(", "));
    for (int k = varied.size(); k > 0 && varied.size() > 1; k--) {
      String quantifier = k == varied.size() ? "all" : k == 1 ? "any" : Integer.toString(k);
      workloads.add(random(quantifier + " of " + names, k, varied, COMBINED_SHARE));
    }
    return workloads;
  }

  static Workload random(String name, int k, List<Column> columns, double share) {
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

  @Override
  public List<Column> columns() {
    return filters.getFirst().ranges().stream().map(Range::column).toList();
  }

  /** Returns the columns of the filters, and one more. */
  List<Column> columnsWith(Column column) {
    return Stream.concat(Stream.of(column), columns().stream()).distinct().toList();
  }

  @Override
  public Workload under() {
    return this;
  }

  @Override
  public Agreement check(IndexSearcher stock, IndexSearcher secondary) throws IOException {
    Agreement agreement = Agreement.start(false);
    for (Filter filter : filters) {
      FixedBitSet expected = filter.scan();
      RangeSecondaryStats stats = new RangeSecondaryStats();
      agreement =
          agreement.and(
              expected.cardinality(),
              finds(expected, stock, filter.stock()),
              finds(expected, secondary, filter.secondary(query -> query.withStats(stats))),
              stats.segmentsAccelerated() > 0 && stats.segmentsFallback() == 0);
    }
    return agreement;
  }

  private static boolean finds(FixedBitSet expected, IndexSearcher searcher, Query query)
      throws IOException {
    return Consumption.hits(searcher, query).equals(expected)
        && Consumption.BULK.count(searcher, query) == expected.cardinality();
  }

  List<Query> stockQueries() {
    return filters.stream().map(Filter::stock).toList();
  }

  List<Query> secondaryQueries() {
    return filters.stream().map(Filter::secondary).toList();
  }

  /** Returns a race for each consumption. */
  @Override
  public List<Race> races(IndexSearcher stock, IndexSearcher secondary) {
    List<Query> theirs = stockQueries();
    List<Query> ours = secondaryQueries();
    return Stream.of(Consumption.values())
        .map(
            consumption ->
                new Race(
                    List.of(i -> consumption.count(stock, theirs.get(i))),
                    i -> consumption.count(secondary, ours.get(i))))
        .toList();
  }
}
