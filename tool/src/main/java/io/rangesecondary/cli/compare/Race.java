package io.rangesecondary.cli.compare;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Times the same searches on both sides. They take turns, so that a busy machine slows both alike.
 *
 * @param stock the ways in which stock Lucene can answer, of which the fastest counts
 */
record Race(List<Way> stock, Way secondary) {
  /** One way to run a trial's searches. */
  interface Way {
    void run(int search) throws IOException;
  }

  /** The median time that a search takes on each side, in microseconds. */
  record Times(double stock, double secondary) {}

  private static final Duration WARM_UP = Duration.ofMillis(100);
  private static final Duration ROUND = Duration.ofMillis(15);
  private static final int ROUNDS = 5;

  /** Warm every race up before running any, so that the JIT has seen all the code. */
  void warmUp(double pace) throws IOException {
    for (Way way : ways()) {
      time(way, WARM_UP, pace);
    }
  }

  /** Each round is {@code pace} times shorter than usual, but runs every search. */
  Times run(double pace) throws IOException {
    List<Way> ways = ways();
    double[][] times = new double[ways.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int way = 0; way < ways.size(); way++) {
        times[way][round] = time(ways.get(way), ROUND, pace);
      }
    }
    return new Times(
        Arrays.stream(times, 0, stock.size()).mapToDouble(Race::median).min().orElseThrow(),
        median(times[stock.size()]));
  }

  private List<Way> ways() {
    List<Way> ways = new ArrayList<>(stock);
    ways.add(secondary);
    return ways;
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  /** Runs all the searches until the time has passed, and returns microseconds a search. */
  private static double time(Way way, Duration least, double pace) throws IOException {
    long start = System.nanoTime();
    long elapsed;
    long runs = 0;
    do {
      for (int search = 0; search < Trial.SIZE; search++) {
        way.run(search);
      }
      runs += Trial.SIZE;
      elapsed = System.nanoTime() - start;
    } while ((double) elapsed * pace < (double) least.toNanos());
    return elapsed / 1e3 / (double) runs;
  }
}
