package io.rangesecondary.cli.compare;

import io.rangesecondary.RangeSecondaryStats;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;

/**
 * A workload's answers, held against a scan of the rows.
 *
 * @param hits the right number of hits, over all its filters
 * @param stockRight whether stock Lucene found exactly those rows
 * @param secondaryRight whether we did
 * @param accelerated whether the structure answered every filter, with no fallback
 */
record Agreement(long hits, boolean stockRight, boolean secondaryRight, boolean accelerated) {
  static Agreement check(Workload workload, IndexSearcher stock, IndexSearcher secondary)
      throws IOException {
    long hits = 0;
    boolean stockRight = true;
    boolean secondaryRight = true;
    boolean accelerated = true;
    for (Filter filter : workload.filters()) {
      FixedBitSet expected = filter.scan();
      RangeSecondaryStats stats = new RangeSecondaryStats();
      hits += expected.cardinality();
      stockRight &= finds(expected, stock, filter.stock());
      secondaryRight &=
          finds(expected, secondary, filter.secondary(query -> query.withStats(stats)));
      accelerated &= stats.segmentsAccelerated() > 0 && stats.segmentsFallback() == 0;
    }
    return new Agreement(hits, stockRight, secondaryRight, accelerated);
  }

  private static boolean finds(FixedBitSet expected, IndexSearcher searcher, Query query)
      throws IOException {
    return Consumption.hits(searcher, query).equals(expected)
        && Consumption.BULK.count(searcher, query) == expected.cardinality();
  }

  boolean passed() {
    return stockRight && secondaryRight && accelerated;
  }

  /** Returns the outcome in a word or two. */
  String verdict() {
    if (!secondaryRight) {
      return "OURS WRONG";
    }
    if (!stockRight) {
      return "STOCK WRONG";
    }
    return accelerated ? "same" : "FELL BACK";
  }
}
