package io.rangesecondary.plan;

import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/** Tests single documents against a field's doc values, in ascending order. */
public final class ValueCheck {
  /** A look-up, most often a cache miss, takes as long as this many list entries. */
  static final int WORK = 25;

  private final SortedNumericDocValues values;
  private final @Nullable NumericDocValues single;
  private final Intervals intervals;

  public ValueCheck(SortedNumericDocValues values, Intervals intervals) {
    this.values = values;
    this.single = DocValues.unwrapSingleton(values);
    this.intervals = intervals;
  }

  public boolean matches(int doc) throws IOException {
    if (single != null) {
      return single.advanceExact(doc) && intervals.contains(single.longValue());
    }
    if (values.advanceExact(doc)) {
      for (int i = values.docValueCount(); i > 0; i--) {
        if (intervals.contains(values.nextValue())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the documents of {@code candidates} that pass at least k of the checks. */
  public static TwoPhaseIterator atLeast(
      int k, List<ValueCheck> checks, DocIdSetIterator candidates) {
    ValueCheck[] array = checks.toArray(ValueCheck[]::new);
    return new TwoPhaseIterator(candidates) {
      @Override
      public boolean matches() throws IOException {
        int doc = approximation.docID();
        if (array.length == 1) {
          return array[0].matches(doc);
        }
        int needed = k;
        for (int i = 0; needed > 0 && needed <= array.length - i; i++) {
          needed -= array[i].matches(doc) ? 1 : 0;
        }
        return needed == 0;
      }

      @Override
      public float matchCost() {
        return 2f * array.length;
      }
    };
  }
}
