package io.rangesecondary.cli.compare;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.FixedBitSet;

/** The ways in which a collector takes hits. Neither lets a query answer from its count alone. */
enum Consumption {
  /** A block of hits at a time, as counts and bulk aggregations do. */
  BULK,

  /** One call for each hit, as most collectors do. */
  EACH;

  /** Runs a query, and returns the number of its hits. */
  long count(IndexSearcher searcher, Query query) throws IOException {
    return search(searcher, query, this == BULK ? new BulkCounter() : new Counter()).count;
  }

  /** Runs a query, and returns its hits. The searcher has one segment. */
  static FixedBitSet hits(IndexSearcher searcher, Query query) throws IOException {
    FixedBitSet hits = new FixedBitSet(searcher.getIndexReader().maxDoc());
    search(
        searcher,
        query,
        new Counter() {
          @Override
          public void collect(int doc) {
            hits.set(doc);
          }
        });
    return hits;
  }

  /** The searcher has no executor, so it asks for one collector. */
  static <C extends Collector> C search(IndexSearcher searcher, Query query, C collector)
      throws IOException {
    return searcher.search(
        query,
        new CollectorManager<C, C>() {
          @Override
          public C newCollector() {
            return collector;
          }

          @Override
          public C reduce(Collection<C> collectors) {
            return collector;
          }
        });
  }

  private static class Counter extends SimpleCollector {
    long count;

    /** Depends on every hit, so that the JIT cannot turn a loop over them into an addition. */
    @SuppressWarnings("unused")
    int digest;

    @Override
    public void collect(int doc) {
      count++;
      digest ^= doc;
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }

  private static final class BulkCounter extends Counter {
    @Override
    public void collect(DocIdStream stream) throws IOException {
      count += stream.count();
    }

    @Override
    public void collectRange(int min, int max) {
      count += max - min;
    }
  }
}
