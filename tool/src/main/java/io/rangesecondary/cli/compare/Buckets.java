package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.ColumnType;
import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.lucene.util.NumericUtils;

/** Buckets of equal width from a column's lowest number to its highest, in doc values' form. */
final class Buckets {
  private static final int WANTED = 10;

  private final boolean doubles;
  private final long[] bounds;
  private final double lowest;
  private final double bucketsAUnit;

  /** The column has at least two different values. */
  Buckets(Column column) {
    doubles = column.type() == ColumnType.DOUBLE;
    long min = ColumnType.asLong(column.key(0));
    long max = ColumnType.asLong(column.key(column.distinct() - 1));
    // The last bound is exclusive.
    long end = max == Long.MAX_VALUE || (doubles && isInfinite(max)) ? max : max + 1;
    LongStream inner = IntStream.range(1, WANTED).mapToLong(step -> between(min, end, step));
    bounds = LongStream.concat(LongStream.of(min, end), inner).sorted().distinct().toArray();
    lowest = number(min);
    bucketsAUnit = size() / (number(end) - lowest);
  }

  private boolean isInfinite(long value) {
    return Double.isInfinite(number(value));
  }

  private long between(long min, long end, int step) {
    if (doubles) {
      double from = Math.max(number(min), -Double.MAX_VALUE);
      double to = Math.min(number(end), Double.MAX_VALUE);
      double bound = from / WANTED * (WANTED - step) + to / WANTED * step;
      return Math.clamp(NumericUtils.doubleToSortableLong(bound), min, end);
    }
    BigInteger span = BigInteger.valueOf(end).subtract(BigInteger.valueOf(min));
    return min
        + span.multiply(BigInteger.valueOf(step)).divide(BigInteger.valueOf(WANTED)).longValue();
  }

  /** Returns the number that a doc value stands for. */
  double number(long value) {
    return doubles ? NumericUtils.sortableLongToDouble(value) : (double) value;
  }

  int size() {
    return bounds.length - 1;
  }

  /** Returns the bounds: each bucket starts at its own, and ends before the next. */
  long[] bounds() {
    return bounds.clone();
  }

  /**
   * Returns the bucket of one of the column's values, or {@link #size} if it is the last bound.
   * Arithmetic nearly always finds it, as in Lucene's {@code HistogramCollector}, and a search
   * would make stock Lucene look slower than it is.
   */
  int of(long value) {
    int bucket = Math.min(size(), (int) ((number(value) - lowest) * bucketsAUnit));
    while (value < bounds[bucket]) {
      bucket--;
    }
    while (bucket < size() && value >= bounds[bucket + 1]) {
      bucket++;
    }
    return bucket;
  }
}
