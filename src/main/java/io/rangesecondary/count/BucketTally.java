package io.rangesecondary.count;

import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import java.io.IOException;

/** Sorts doc values into buckets, and counts the documents of each. */
final class BucketTally implements SegmentField.PairConsumer {
  /** With this many cells to a bucket, few values share their cell with a bound. */
  private static final int CELLS_PER_BUCKET = 32;

  /** Keeps the table in the L1 cache, beside a batch of values. */
  private static final int MAX_CELLS = 4096;

  private final long[] starts;
  private final long first;
  private final long span;
  private final boolean singleValued;
  private final int shift;

  /** The bucket of each cell's first value. A cell holds {@code 1 << shift} values. */
  private final int[] cells;

  private final int[] counts;

  /** The buckets are as for {@link Buckets#count}. About {@code expected} values will come. */
  BucketTally(long[] starts, long last, boolean singleValued, long expected) {
    this.starts = starts;
    this.singleValued = singleValued;
    counts = new int[starts.length];
    first = starts[0];
    span = last - first;
    int wanted =
        Math.clamp(Math.min(expected / 2, (long) CELLS_PER_BUCKET * starts.length), 2, MAX_CELLS);
    shift = Math.max(0, bits(span) - bits(wanted - 1));
    cells = new int[(int) (span >>> shift) + 2];
    int bucket = 0;
    for (int cell = 0; cell < cells.length - 1; cell++) {
      long value = first + ((long) cell << shift);
      while (bucket + 1 < starts.length && starts[bucket + 1] <= value) {
        bucket++;
      }
      cells[cell] = bucket;
    }
    cells[cells.length - 1] = starts.length - 1;
  }

  /** Adds some matches to {@code counts}. */
  static void count(SegmentField field, Matches matches, long[] starts, long last, long[] counts)
      throws IOException {
    if (matches.count() > 0) {
      BucketTally tally = new BucketTally(starts, last, field.singleValued(), matches.count());
      field.read(matches, tally);
      tally.addTo(counts, 1);
    }
  }

  void addTo(long[] totals, int sign) {
    for (int i = 0; i < counts.length; i++) {
      totals[i] += (long) sign * counts[i];
    }
  }

  private static int bits(long unsigned) {
    return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
  }

  /** Returns a value's bucket, or -1. */
  private int bucket(long value) {
    if (Long.compareUnsigned(value - first, span) > 0) {
      return -1;
    }
    int cell = (int) ((value - first) >>> shift);
    int low = cells[cell];
    for (int high = cells[cell + 1]; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= value) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  @Override
  public void accept(int[] docs, long[] values, int size) {
    if (singleValued) {
      for (int i = 0; i < size; i++) {
        int bucket = bucket(values[i]);
        if (bucket >= 0) {
          counts[bucket]++;
        }
      }
      return;
    }
    for (int i = 0, previous = -1; i < size; i++) {
      int bucket = bucket(values[i]);
      if (bucket >= 0 && (bucket != previous || docs[i] != docs[i - 1])) {
        counts[bucket]++;
      }
      previous = bucket;
    }
  }
}
