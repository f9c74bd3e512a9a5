package io.rangesecondary.pairs;

import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Sorts up to {@link #CAPACITY} (value, offset) pairs by value. The radix sort is stable, so the
 * documents of one value stay in order, and it skips the bits that all values share.
 */
final class PairBuffer {
  /** Four values for each document of a block, in 5 MiB. */
  static final int CAPACITY = 4 * Blocks.SIZE;

  private static final int DIGIT_BITS = 11;

  private final int[] starts = new int[1 << DIGIT_BITS];
  private long[] values = new long[0];
  private char[] offsets = new char[0];
  private long[] spareValues = values;
  private char[] spareOffsets = offsets;
  private int size;

  boolean isFull() {
    return size == CAPACITY;
  }

  void add(long value, int offset) {
    if (size == values.length) {
      values = ArrayUtil.growExact(values, Math.clamp(2L * size, 64, CAPACITY));
      offsets = ArrayUtil.growExact(offsets, values.length);
    }
    values[size] = value;
    offsets[size++] = (char) offset;
  }

  /** Moves the pairs, sorted, to a new run. */
  void drainTo(SortedRuns runs) throws IOException {
    sort();
    for (int i = 0; i < size; i++) {
      runs.add(values[i], offsets[i]);
    }
    runs.finishRun();
    size = 0;
  }

  private void sort() {
    long min = Long.MAX_VALUE;
    boolean sorted = true;
    for (int i = 0; i < size; i++) {
      min = Math.min(min, values[i]);
      sorted &= i == 0 || values[i - 1] <= values[i];
    }
    if (sorted) {
      return;
    }
    long varying = 0;
    for (int i = 0; i < size; i++) {
      varying |= values[i] - min;
    }
    if (spareValues.length < size) {
      spareValues = new long[values.length];
      spareOffsets = new char[values.length];
    }
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      sortByDigit(min, shift);
      varying &= ~((starts.length - 1L) << shift);
    }
  }

  private void sortByDigit(long min, int shift) {
    int mask = starts.length - 1;
    Arrays.fill(starts, 0);
    for (int i = 0; i < size; i++) {
      starts[(int) ((values[i] - min) >>> shift) & mask]++;
    }
    for (int digit = 0, start = 0; digit < starts.length; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    long[] sortedValues = spareValues;
    char[] sortedOffsets = spareOffsets;
    for (int i = 0; i < size; i++) {
      int target = starts[(int) ((values[i] - min) >>> shift) & mask]++;
      sortedValues[target] = values[i];
      sortedOffsets[target] = offsets[i];
    }
    spareValues = values;
    spareOffsets = offsets;
    values = sortedValues;
    offsets = sortedOffsets;
  }
}
