package io.rangesecondary.engine.feed;

import io.rangesecondary.engine.feed.Rows.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.FilterSortedNumericDocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.IOFunction;

/**
 * Turns a raw doc value into the number that the engine makes of it, by having the engine read a
 * document that holds it. So every type is decoded, and rounded, by the engine's own code. Not
 * thread-safe.
 */
public final class Probe implements LongToDoubleFunction {
  /** Reads the one value of document 0, afresh at each call. */
  public interface Reading {
    /** Returns the value. */
    double read() throws IOException;
  }

  private final Reading reading;
  private long raw;

  /** Has {@code engine} open its values on a stand-in for any segment of the shard. */
  public Probe(LeafReader segment, IOFunction<LeafReaderContext, Reading> engine)
      throws IOException {
    reading =
        engine.apply(
            new RowReader(segment) {
              @Override
              public SortedNumericDocValues getSortedNumericDocValues(String field) {
                return new Value();
              }
            }.getContext());
  }

  @Override
  public double applyAsDouble(long value) {
    raw = value;
    try {
      return reading.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Value extends FilterSortedNumericDocValues {
    Value() {
      super(new RowValues(new RowCursor(new Row[0], null)));
    }

    @Override
    public boolean advanceExact(int target) {
      return true;
    }

    @Override
    public int docValueCount() {
      return 1;
    }

    @Override
    public long nextValue() {
      return raw;
    }
  }
}
