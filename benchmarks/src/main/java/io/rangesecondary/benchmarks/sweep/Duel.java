package io.rangesecondary.benchmarks.sweep;

import java.io.IOException;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * Two ways to the same answers, timed in turns so that both meet the same machine.
 *
 * @param name says which, in an error
 * @param variants the number of different questions
 * @param stock Lucene's way
 * @param ours our way
 */
public record Duel(String name, int variants, Side stock, Side ours) {
  /** Answers one of the questions. */
  public interface Side {
    long answer(int variant) throws IOException;
  }

  /**
   * The median time of each side.
   *
   * @param stock in microseconds
   * @param ours in microseconds
   */
  public record Times(double stock, double ours) {
    /** Our fixed costs may be this many microseconds higher. */
    public static final double ALLOWANCE = 20;

    public double timesFaster() {
      return stock / ours;
    }

    /** Returns our speed against stock's, with the allowance added to stock's time. */
    public double timesFasterAllowing() {
      return (stock + ALLOWANCE) / ours;
    }
  }

  /** Asks every question once, and throws unless the sides agree. */
  public void check() throws IOException {
    for (int variant = 0; variant < variants; variant++) {
      agree(stock.answer(variant), ours.answer(variant));
    }
  }

  private void agree(long one, long other) {
    if (one != other) {
      throw new IllegalStateException("the answers differ in " + name);
    }
  }

  /** Takes turns for at least the given time, and until each question has been asked. */
  public Times time(LongSupplier nanos, double millis) throws IOException {
    LongStream.Builder stockTimes = LongStream.builder();
    LongStream.Builder ourTimes = LongStream.builder();
    long deadline = nanos.getAsLong() + (long) (millis * 1e6);
    for (int turn = 0; turn % variants != 0 || turn == 0 || nanos.getAsLong() < deadline; turn++) {
      // The second side finds some of the data in the caches, so they swap places.
      boolean stockFirst = (turn + turn / variants) % 2 == 0;
      long start = nanos.getAsLong();
      long first = (stockFirst ? stock : ours).answer(turn % variants);
      long middle = nanos.getAsLong();
      long second = (stockFirst ? ours : stock).answer(turn % variants);
      long end = nanos.getAsLong();
      agree(first, second);
      (stockFirst ? stockTimes : ourTimes).add(middle - start);
      (stockFirst ? ourTimes : stockTimes).add(end - middle);
    }
    return new Times(medianMicros(stockTimes), medianMicros(ourTimes));
  }

  private static double medianMicros(LongStream.Builder nanos) {
    long[] sorted = nanos.build().sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2e3;
  }
}
