package io.rangesecondary.benchmarks.timing;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.apache.lucene.search.Query;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times one cell. Each call runs the next of its queries. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and calls open.
public class SearchBenchmark {
  private static final long WINDOW_NANOS = 100_000_000;
  private static final int QUIET_WINDOWS = 4;
  private static final int MAX_WINDOWS = 80;

  /** The folder of the indexes and ranges. */
  @Param("")
  public String root;

  /** The cell, as its text. */
  @Param("")
  public String cell;

  private Query[] queries;
  private Workload workload;
  private int next;

  /** For JMH. */
  public SearchBenchmark() {}

  /** Opens the index, makes the queries, and warms them up. */
  @Setup
  public void open() throws IOException {
    workload = new Workload(Path.of(root), Cell.parse(cell));
    queries = new Query[workload.queries()];
    for (int i = 0; i < queries.length; i++) {
      queries[i] = workload.query(i);
    }
    settle();
  }

  /**
   * Runs the queries until the JIT has gone quiet. On few cores that takes from a moment to several
   * seconds, and code that is still being compiled can be five times slower.
   */
  private void settle() throws IOException {
    OperatingSystemMXBean process =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    LongSupplier otherThreads =
        () -> process.getProcessCpuTime() - thread.getCurrentThreadCpuTime();
    int quiet = 0;
    for (int window = 0; window < MAX_WINDOWS && quiet < QUIET_WINDOWS; window++) {
      long others = otherThreads.getAsLong();
      long start = System.nanoTime();
      while (System.nanoTime() - start < WINDOW_NANOS) {
        search();
      }
      quiet = otherThreads.getAsLong() - others <= WINDOW_NANOS / 8 ? quiet + 1 : 0;
    }
  }

  /** Runs one query. */
  @Benchmark
  public long search() throws IOException {
    next = (next + 1) % queries.length;
    return workload.run(queries[next]);
  }

  /** Closes the index. */
  @TearDown
  public void close() throws IOException {
    workload.close();
  }
}
