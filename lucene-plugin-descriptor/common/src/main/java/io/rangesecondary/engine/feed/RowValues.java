package io.rangesecondary.engine.feed;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.FilterSortedSetDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;

/**
 * The rows' values as Lucene's doc values. The engines reach them by {@code advanceExact} alone.
 */
final class RowValues extends SortedNumericDocValues {
  private final RowCursor cursor;

  RowValues(RowCursor cursor) {
    this.cursor = cursor;
  }

  /** Returns each row's weight. */
  static NumericDocValues weights(RowCursor cursor) {
    return new FilterNumericDocValues(DocValues.emptyNumeric()) {
      @Override
      public boolean advanceExact(int target) {
        return cursor.advanceExact(target);
      }

      @Override
      public long longValue() {
        return cursor.weight();
      }

      @Override
      public int nextDoc() {
        return cursor.advance(cursor.doc() + 1);
      }
    };
  }

  /** Returns ordinals of which only the number is known. */
  static SortedSetDocValues counted(SortedSetDocValues real, RowCursor cursor) {
    return new FilterSortedSetDocValues(real) {
      @Override
      public boolean advanceExact(int target) {
        return cursor.advanceExact(target);
      }

      @Override
      public int docValueCount() {
        return cursor.valueCount();
      }

      @Override
      public long nextOrd() throws IOException {
        throw new IOException("these values may only be counted");
      }
    };
  }

  @Override
  public long nextValue() {
    return cursor.nextValue();
  }

  @Override
  public int docValueCount() {
    return cursor.valueCount();
  }

  @Override
  public boolean advanceExact(int target) {
    return cursor.advanceExact(target);
  }

  @Override
  public int docID() {
    return cursor.doc();
  }

  @Override
  public int nextDoc() {
    return cursor.advance(cursor.doc() + 1);
  }

  @Override
  public int advance(int target) {
    return cursor.advance(target);
  }

  @Override
  public long cost() {
    return cursor.cost();
  }
}
