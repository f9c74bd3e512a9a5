package io.rangesecondary.cli.compare;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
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

  private static final Duration MAX_WARM_UP = Duration.ofSeconds(15);

  /** The code counts as compiled once the JIT works for less than this share of the time. */
  private static final double QUIET_SHARE = 0.2;

  private static final Duration WARM_UP_ROUND = Duration.ofMillis(40);
  private static final Duration ROUND = Duration.ofMillis(15);
  private static final int ROUNDS = 5;

  /** Runs all the races until the JIT has caught up, which on few cores takes long. */
  static void warmUp(List<Race> races, double pace) throws IOException {
    long start = System.nanoTime();
    boolean quiet = races.isEmpty();
    while (!quiet && (double) (System.nanoTime() - start) * pace < (double) MAX_WARM_UP.toNanos()) {
      long passStart = System.nanoTime();
      long compiled = compilingMillis();
      for (Race race : races) {
        for (Way way : race.ways()) {
          time(way, WARM_UP_ROUND, pace);
        }
      }
      double passMillis = (double) (System.nanoTime() - passStart) / 1e6;
      quiet = (double) (compilingMillis() - compiled) < QUIET_SHARE * passMillis;
    }
  }

  private static long compilingMillis() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? jit.getTotalCompilationTime()
        : 0;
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
