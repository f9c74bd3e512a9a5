package io.rangesecondary.benchmarks.pages;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.OrdinalMap;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntroSelector;
import org.apache.lucene.util.LongValues;

/** What a careful user would write without us: loops over batches of hits and their doc values. */
final class PlainLoops {
  private PlainLoops() {}

  private static void run(IndexSearcher searcher, Query query, CollectorManager<Loop, Loop> loop)
      throws IOException {
    searcher.search(query, loop);
  }

  private abstract static class Loop extends SimpleCollector
      implements CollectorManager<Loop, Loop> {
    private final int[] batch = new int[256];

    abstract void accept(int[] docs, int size) throws IOException;

    @Override
    public void collect(int doc) throws IOException {
      batch[0] = doc;
      accept(batch, 1);
    }

    @Override
    public void collect(DocIdStream stream) throws IOException {
      for (int size = stream.intoArray(batch); size > 0; size = stream.intoArray(batch)) {
        accept(batch, size);
      }
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }

    /** The searchers have one slice. */
    @Override
    public Loop newCollector() {
      return this;
    }

    @Override
    public Loop reduce(Collection<Loop> collectors) {
      return this;
    }
  }

  private abstract static class NumberLoop extends Loop {
    private final Column column;
    NumericDocValues values = DocValues.emptyNumeric();

    NumberLoop(Column column) {
      this.column = column;
    }

    @Override
    protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
      values = DocValues.unwrapSingleton(DocValues.getSortedNumeric(leaf.reader(), column.name()));
    }
  }

  /** Finds a bucket by division where the bounds are even, and else by binary search. */
  static long[] counts(IndexSearcher searcher, Query query, Column column, long[] bounds)
      throws IOException {
    long[] counts = new long[bounds.length - 1];
    long first = bounds[0];
    long width = bounds[1] - first;
    run(
        searcher,
        query,
        column == Column.SKEWED
            ? new NumberLoop(column) {
              @Override
              void accept(int[] docs, int size) throws IOException {
                for (int i = 0; i < size; i++) {
                  if (values.advanceExact(docs[i])) {
                    int found = Arrays.binarySearch(bounds, values.longValue());
                    counts[found >= 0 ? found : -2 - found]++;
                  }
                }
              }
            }
            : new NumberLoop(column) {
              @Override
              void accept(int[] docs, int size) throws IOException {
                for (int i = 0; i < size; i++) {
                  if (values.advanceExact(docs[i])) {
                    counts[(int) ((values.longValue() - first) / width)]++;
                  }
                }
              }
            });
    return counts;
  }

  /** Gathers the values, and selects among them without sorting. The quantiles ascend. */
  static long[] quantiles(IndexSearcher searcher, Query query, Column column, double[] quantiles)
      throws IOException {
    var gathered =
        new NumberLoop(column) {
          long[] all = new long[16];
          int count;

          @Override
          void accept(int[] docs, int size) throws IOException {
            if (all.length < count + size) {
              all = ArrayUtil.growExact(all, 2 * (count + size));
            }
            for (int i = 0; i < size; i++) {
              if (values.advanceExact(docs[i])) {
                all[count++] = values.longValue();
              }
            }
          }
        };
    run(searcher, query, gathered);
    long[] selected = new long[gathered.count == 0 ? 0 : quantiles.length];
    for (int i = 0, from = 0; i < selected.length; i++) {
      int rank = (int) (quantiles[i] * (gathered.count - 1));
      new LongSelector(gathered.all).select(from, gathered.count, rank);
      selected[i] = gathered.all[rank];
      from = rank;
    }
    return selected;
  }

  private static final class LongSelector extends IntroSelector {
    private final long[] values;
    private long pivot;

    LongSelector(long[] values) {
      this.values = values;
    }

    @Override
    protected void setPivot(int i) {
      pivot = values[i];
    }

    @Override
    protected int comparePivot(int j) {
      return Long.compare(pivot, values[j]);
    }

    @Override
    protected void swap(int i, int j) {
      long value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }

  /** Returns the hosts' counts by global ordinal, from a map that was built beforehand. */
  static int[] hosts(IndexSearcher searcher, Query query, OrdinalMap ordinals) throws IOException {
    int[] counts = new int[(int) ordinals.getValueCount()];
    run(
        searcher,
        query,
        new Loop() {
          SortedDocValues values = DocValues.emptySorted();
          LongValues global = LongValues.IDENTITY;

          @Override
          protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
            values =
                DocValues.unwrapSingleton(DocValues.getSortedSet(leaf.reader(), EventIndex.HOST));
            global = ordinals.getGlobalOrds(leaf.ord);
          }

          @Override
          void accept(int[] docs, int size) throws IOException {
            for (int i = 0; i < size; i++) {
              if (values.advanceExact(docs[i])) {
                counts[(int) global.get(values.ordValue())]++;
              }
            }
          }
        });
    return counts;
  }
}
