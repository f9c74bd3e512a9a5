package io.rangesecondary.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs JMH on cells that differ only in their share, in a JVM of their own. A JVM for each cell
 * would spend most of the run warming up.
 */
public final class Fork {
  private static final int ITERATIONS = 5;

  private Fork() {}

  /** Returns each cell's median time in microseconds. */
  public static List<Double> measure(Path root, int iterationMillis, List<Cell> cells)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of(root.toString(), Integer.toString(iterationMillis)));
    cells.forEach(cell -> arguments.add(cell.toString()));
    return Jvm.run("768m", Fork.class, arguments).stream().map(Double::valueOf).toList();
  }

  /** Takes the folder, an iteration's milliseconds and the cells, and prints their times. */
  public static void main(String[] arguments) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(Long.parseLong(arguments[1]));
    for (int i = 2; i < arguments.length; i++) {
      OptionsBuilder options = new OptionsBuilder();
      options
          .include(SearchBenchmark.class.getName())
          .param("root", arguments[0])
          .param("cell", arguments[i])
          .forks(0)
          .warmupIterations(1)
          .warmupTime(iteration)
          .measurementIterations(ITERATIONS)
          .measurementTime(iteration)
          .shouldFailOnError(true)
          .verbosity(VerboseMode.SILENT);
      System.out.println(
          new Runner(options.build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getPercentile(50));
    }
  }
}
