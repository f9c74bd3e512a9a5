package io.rangesecondary.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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
  /** The folder of the indexes and ranges. */
  @Param("")
  public String root;

  /** The cell, as its text. */
  @Param("")
  public String cell;

  private final Query[] queries = new Query[Bounds.COUNT];
  private Workload workload;
  private int next;

  /** For JMH. */
  public SearchBenchmark() {}

  /** Opens the index, and makes the queries. */
  @Setup
  public void open() throws IOException {
    workload = new Workload(Path.of(root), Cell.parse(cell));
    for (int i = 0; i < queries.length; i++) {
      queries[i] = workload.query(i);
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
