package io.rangesecondary.benchmarks.pages;

import io.rangesecondary.benchmarks.pages.Question.Way;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * Times the ways of answering one question, which take turns.
 *
 * @param millis the least length of a turn
 * @param clock gives nanoseconds
 */
public record Turns(int millis, LongSupplier clock) {
  /** Returns each way's median microseconds. Throws if any answer differs from the first way's. */
  public double[] time(List<Way> ways, int rounds) throws IOException {
    Object expected = ways.getFirst().answer().get();
    double[][] micros = new double[ways.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int way = 0; way < ways.size(); way++) {
        micros[way][round] = turn(ways.get(way), expected);
      }
    }
    return Arrays.stream(micros)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
        .toArray();
  }

  private double turn(Way way, Object expected) throws IOException {
    long start = clock.getAsLong();
    long elapsed;
    int runs = 0;
    do {
      if (!Objects.deepEquals(expected, way.answer().get())) {
        throw new IllegalStateException("the answer of \"" + way.name() + "\" differs");
      }
      runs++;
      elapsed = clock.getAsLong() - start;
    } while (elapsed < millis * 1_000_000L);
    return elapsed / 1e3 / runs;
  }
}
