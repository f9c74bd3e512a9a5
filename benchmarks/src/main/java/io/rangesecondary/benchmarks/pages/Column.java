package io.rangesecondary.benchmarks.pages;

import io.rangesecondary.benchmarks.data.Data;
import java.util.Arrays;

/** The numbers of an {@link EventIndex}, with the distributions of the other benchmarks. */
public enum Column {
  UNIFORM,
  /** Zipf's law, over a million values. */
  SKEWED,
  /** One event in 100 ms, each up to 10 s late. */
  TIMESTAMP,
  /** Uniform too, and only filtered on. */
  OTHER;

  private static final int MILLION = 1_000_000;
  private static final int INTERVAL = 100;
  private static final int DELAY = 10_000;
  private static final long EPOCH = 1_700_000_000_000L;

  long value(int doc) {
    long random = Data.random(doc, name().length() + name().charAt(0));
    return switch (this) {
      case UNIFORM, OTHER -> random;
      case SKEWED -> (long) Math.pow(MILLION, random / 0x1p32);
      case TIMESTAMP -> EPOCH + (long) INTERVAL * doc - random % DELAY;
    };
  }

  /** Returns the value that about a share of the documents lie below. */
  long quantile(double share, int docs) {
    return switch (this) {
      case UNIFORM, OTHER -> (long) (share * 0x1p32);
      case SKEWED -> (long) Math.pow(MILLION, share);
      case TIMESTAMP -> EPOCH - DELAY + (long) (share * (DELAY + (double) INTERVAL * docs));
    };
  }

  /** Returns bounds around all values: multiples of one width, or if skewed, widening bands. */
  long[] bounds(int buckets, int docs) {
    long[] bounds = new long[buckets + 1];
    if (this == SKEWED) {
      Arrays.setAll(
          bounds,
          i -> i == 0 ? 1 : Math.max(bounds[i - 1] + 1, quantile(i / (double) buckets, docs)));
      return bounds;
    }
    long min = quantile(0, docs);
    long width = Math.ceilDiv(quantile(1, docs) - min, min == 0 ? buckets : buckets - 1);
    Arrays.setAll(bounds, i -> (min / width + i) * width);
    return bounds;
  }
}
