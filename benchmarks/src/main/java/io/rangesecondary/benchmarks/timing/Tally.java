package io.rangesecondary.benchmarks.timing;

import io.rangesecondary.benchmarks.data.Dataset;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** A collector that adds up a number for its hits. */
public final class Tally extends SimpleCollector {
  /** What is added up. */
  public enum Method {
    /** One for each hit, taking streams in bulk. */
    STREAMS,
    /** A hash of each hit, one call at a time. */
    EACH,
    /** The bucket of each hit's value. */
    BUCKETS
  }

  private final Method method;
  private final long[] buckets = new long[16];
  private SortedNumericDocValues values = DocValues.emptySortedNumeric();
  private int base;
  private long sum;

  private Tally(Method method) {
    this.method = method;
  }

  public static long of(IndexSearcher searcher, Query query, Method method) throws IOException {
    return searcher.search(
        query,
        new CollectorManager<Tally, Long>() {
          @Override
          public Tally newCollector() {
            return new Tally(method);
          }

          @Override
          public Long reduce(Collection<Tally> tallies) {
            return tallies.stream().mapToLong(Tally::result).sum();
          }
        });
  }

  private long result() {
    return method == Method.BUCKETS ? Arrays.hashCode(buckets) : sum;
  }

  @Override
  protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
    base = leaf.docBase;
    if (method == Method.BUCKETS) {
      values = DocValues.getSortedNumeric(leaf.reader(), Dataset.field(0));
    }
  }

  @Override
  public void collect(int doc) throws IOException {
    if (method == Method.STREAMS) {
      sum++;
    } else if (method == Method.EACH) {
      sum += (base + doc + 1L) * (base + doc + 1L);
    } else if (values.advanceExact(doc)) {
      for (int i = values.docValueCount(); i > 0; i--) {
        buckets[(int) values.nextValue() & (buckets.length - 1)]++;
      }
    }
  }

  @Override
  public void collect(DocIdStream stream) throws IOException {
    if (method == Method.STREAMS) {
      sum += stream.count();
    } else {
      stream.forEach(this::collect);
    }
  }

  @Override
  public ScoreMode scoreMode() {
    return ScoreMode.COMPLETE_NO_SCORES;
  }
}
