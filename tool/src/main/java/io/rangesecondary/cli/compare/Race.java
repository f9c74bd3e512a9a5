package io.rangesecondary.cli.compare;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Times a workload on both sides. They take turns, so that a busy machine slows both alike. */
final class Race {
  /** The median time that a filter takes on each side, in microseconds. */
  record Times(double stock, double secondary) {}

  private static final Duration WARM_UP = Duration.ofMillis(100);
  private static final Duration ROUND = Duration.ofMillis(15);
  private static final int ROUNDS = 5;

  private final Indexes indexes;
  private final Consumption consumption;
  private final List<Query> stock;
  private final List<Query> secondary;

  Race(Workload workload, Indexes indexes, Consumption consumption) {
    this.indexes = indexes;
    this.consumption = consumption;
    stock = workload.filters().stream().map(Filter::stock).toList();
    secondary =
        workload.filters().stream()
            .map(filter -> filter.secondary(UnaryOperator.identity()))
            .toList();
  }

  /** Warm every race up before running any, so that the JIT has seen all the code. */
  void warmUp() throws IOException {
    time(indexes.stock(), stock, WARM_UP);
    time(indexes.secondary(), secondary, WARM_UP);
  }

  Times run() throws IOException {
    double[] stockTimes = new double[ROUNDS];
    double[] secondaryTimes = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      stockTimes[round] = time(indexes.stock(), stock, ROUND);
      secondaryTimes[round] = time(indexes.secondary(), secondary, ROUND);
    }
    Arrays.sort(stockTimes);
    Arrays.sort(secondaryTimes);
    return new Times(stockTimes[ROUNDS / 2], secondaryTimes[ROUNDS / 2]);
  }

  /** Runs all the queries until {@code least} has passed, and returns microseconds a query. */
  private double time(IndexSearcher searcher, List<Query> queries, Duration least)
      throws IOException {
    long start = System.nanoTime();
    long elapsed;
    long runs = 0;
    do {
      for (Query query : queries) {
        consumption.count(searcher, query);
      }
      runs += queries.size();
      elapsed = System.nanoTime() - start;
    } while (elapsed < least.toNanos());
    return elapsed / 1e3 / (double) runs;
  }
}
