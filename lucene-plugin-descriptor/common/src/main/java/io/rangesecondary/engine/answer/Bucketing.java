package io.rangesecondary.engine.answer;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a field's raw values into stretches whose values all fall into the same buckets. It finds
 * the cuts by asking the engine's own functions, so it cannot round otherwise than they do. A cut
 * too many does no harm, because the engine sorts the stretches into buckets. Not thread-safe.
 */
public abstract class Bucketing {
  private Bucketing() {}

  /** Returns a number that is the same for the values of a stretch, and differs for the next. */
  abstract long key(long raw);

  /** Returns about how many stretches there are in {@code [min, max]}. */
  abstract double estimate(long min, long max);

  /** Returns where the stretch that begins at {@code start} may end. */
  long guessEnd(long start, long previousWidth) {
    return start + previousWidth - 1;
  }

  /** Returns the last value up to which no key comes back once it has been left. */
  long steadyUntil(long start) {
    return Long.MAX_VALUE;
  }

  /** Returns whether a stretch is in a later bucket than the one before it. */
  boolean follows(long key, long previousKey) {
    return key > previousKey;
  }

  /**
   * Returns the first value of each stretch of {@code [min, max]}, or null if a document could be
   * counted twice, because it has several values and a bucket has several stretches.
   */
  final long @Nullable [] starts(long min, long max, boolean singleValued) {
    long[] starts = new long[16];
    int size = 0;
    long width = 0;
    long previousKey = 0;
    for (long start = min; ; start += width) {
      long key = key(start);
      if (size == 0 || key != previousKey) {
        if (size > 0 && !singleValued && !follows(key, previousKey)) {
          return null;
        }
        starts = ArrayUtil.grow(starts, size + 1);
        starts[size++] = start;
      }
      previousKey = key;
      long limit = Math.min(max, steadyUntil(start));
      long end =
          Bisection.lastPassing(start, limit, guessEnd(start, width), raw -> key(raw) == key);
      if (end == max) {
        return ArrayUtil.copyOfSubArray(starts, 0, size);
      }
      width = end - start + 1;
    }
  }

  /** Returns the stretches of a {@code histogram}. */
  public static Bucketing histogram(LongToDoubleFunction number, double interval, double offset) {
    return new Bucketing() {
      @Override
      long key(long raw) {
        return Double.doubleToLongBits(Math.floor((number.applyAsDouble(raw) - offset) / interval));
      }

      // The engines keep -0.0 and 0.0 apart, but not within a document.
      @Override
      boolean follows(long key, long previousKey) {
        return Double.longBitsToDouble(key) > Double.longBitsToDouble(previousKey);
      }

      @Override
      double estimate(long min, long max) {
        return (number.applyAsDouble(max) - number.applyAsDouble(min)) / interval + 1;
      }
    };
  }

  /** Returns the stretches between the ends of ranges, which include their lower end only. */
  public static Bucketing ranges(LongToDoubleFunction number, double[] ends) {
    // Adding zero turns -0.0 into 0.0: ranges do not tell them apart, but a binary search does.
    double[] sorted = Arrays.stream(ends).map(end -> end + 0.0).sorted().distinct().toArray();
    return new Bucketing() {
      @Override
      long key(long raw) {
        int found = Arrays.binarySearch(sorted, number.applyAsDouble(raw) + 0.0);
        return found < 0 ? -1 - found : found + 1;
      }

      @Override
      double estimate(long min, long max) {
        return key(max) - key(min) + 1.0;
      }
    };
  }

  /** Returns the number that an end of a range's bucket stands for. An open date has none. */
  public static double end(@Nullable Object end) {
    return switch (end) {
      case Number number -> number.doubleValue();
      case ZonedDateTime date -> (double) date.toInstant().toEpochMilli();
      case null -> Double.POSITIVE_INFINITY;
      default -> throw new IllegalArgumentException("not the end of a range: " + end);
    };
  }

  /**
   * The engine's rounding of dates, in milliseconds.
   *
   * @param round returns the key of an instant's bucket
   * @param next returns the key after a key
   * @param interval a bucket's usual length
   * @param zone the time zone, or null for UTC
   * @param offset how far the buckets are shifted
   */
  public record Calendar(
      LongUnaryOperator round,
      LongUnaryOperator next,
      long interval,
      @Nullable ZoneId zone,
      long offset) {}

  /** Returns the stretches of a {@code date_histogram}. */
  public static Bucketing dates(ListedField field, Calendar calendar) {
    long perMilli = field.hasNanoseconds() ? 1_000_000 : 1;
    return new Bucketing() {
      @Override
      long key(long raw) {
        return calendar.round().applyAsLong(raw / perMilli);
      }

      @Override
      double estimate(long min, long max) {
        return ((double) max - (double) min) / (double) perMilli / (double) calendar.interval() + 1;
      }

      @Override
      long guessEnd(long start, long previousWidth) {
        return calendar.next().applyAsLong(key(start)) * perMilli - 1;
      }

      // Where clocks are set back, a bucket can begin a second time.
      @Override
      long steadyUntil(long start) {
        ZoneId zone = calendar.zone();
        if (zone == null || zone.getRules().isFixedOffset()) {
          return Long.MAX_VALUE;
        }
        Instant shifted = Instant.ofEpochMilli(start / perMilli).minusMillis(calendar.offset());
        ZoneOffsetTransition change = zone.getRules().nextTransition(shifted);
        if (change == null || change.toEpochSecond() > Long.MAX_VALUE / perMilli / 2000) {
          return Long.MAX_VALUE;
        }
        return Math.max(start, (change.toEpochSecond() * 1000 + calendar.offset()) * perMilli - 1);
      }
    };
  }
}
