package io.rangesecondary.benchmarks.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An inclusive range, as text. */
public record Bounds(String low, String high) {
  /** The fewest ranges in a workload. Each call takes the next. */
  public static final int COUNT = 64;

  /** So many of the narrowest ranges read more than the processor's caches hold. */
  private static final int MAX_COUNT = 16_384;

  /** A range counts as matching a share of the documents if it is within this part of it. */
  private static final double TOLERANCE = 0.25;

  public long lowKey() {
    return Long.parseLong(low);
  }

  public long highKey() {
    return Long.parseLong(high);
  }

  public static long[] sortedKeys(Dataset dataset, Data data) {
    return IntStream.range(0, data.docs() * dataset.valuesPerField())
        .mapToLong(i -> data.keys().key(i % data.docs(), i / data.docs()))
        .filter(key -> key != Data.NONE)
        .sorted()
        .toArray();
  }

  /** Returns how many ranges of a share a workload has: enough to cover the index four times. */
  public static int count(double share) {
    return Math.clamp(Math.round(4 / share), COUNT, MAX_COUNT);
  }

  /** Returns ranges at random places that match a share of the documents, if there are such. */
  public static List<Bounds> draw(Dataset dataset, Data data, long[] sorted, double share) {
    int perDoc = dataset.valuesPerField();
    int width =
        (int)
            Math.max(1, Math.round((1 - Math.pow(1 - share, 1.0 / perDoc)) * perDoc * data.docs()));
    List<Bounds> ranges = new ArrayList<>();
    Random random = new Random(width);
    for (int tries = 0;
        width < sorted.length && tries < 10_000 * COUNT && ranges.size() < count(share);
        tries++) {
      // Starting at a value's first rank keeps a frequent value from widening the range.
      int start = rank(sorted, sorted[random.nextInt(sorted.length - width)]);
      long high = sorted[start + width - 1];
      int actual = rank(sorted, high + 1) - start;
      if (actual - width <= TOLERANCE * Math.min(width, sorted.length - width)) {
        ranges.add(new Bounds(data.text().apply(sorted[start]), data.text().apply(high)));
      }
    }
    return ranges.size() >= COUNT ? ranges : List.of();
  }

  private static int rank(long[] sorted, long key) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public static void write(List<Bounds> ranges, Path file) throws IOException {
    Files.write(file, ranges.stream().map(range -> range.low + " " + range.high).toList());
  }

  public static List<Bounds> read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(line -> line.split(" ", 2))
        .map(ends -> new Bounds(ends[0], ends[1]))
        .toList();
  }
}
