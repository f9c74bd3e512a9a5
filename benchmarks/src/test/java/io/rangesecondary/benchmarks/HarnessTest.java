package io.rangesecondary.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Timer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The harness, on little data and without any claim about time. */
class HarnessTest {
  private static final Path FLIGHTS = Path.of("../examples/data/flights-sample.csv.gz");

  @TempDir Path folder;

  @Test
  void peersAgreeOnEveryTask() throws IOException {
    Timer timer = new Timer(new Workspace(folder, 100_000, FLIGHTS, null), 1);
    for (Task task : Task.values()) {
      assertEquals(
          1, timer.prepare(Dataset.WIDE, task, List.of(0.03), Peer.STOCK, Peer.HASHED).size());
    }
    Peer[] peers = {Peer.STOCK, Peer.OURS, Peer.SKIP_INDEX, Peer.RANGE_BITMAP, Peer.PRECOMPUTED};
    // No range of a hundred values matches 0.1% of the documents.
    assertEquals(1, timer.prepare(Dataset.HUNDRED, Task.STREAM, List.of(0.001, 0.2), peers).size());
  }

  @Test
  void aPeerWithOtherHitsIsNotTimed() throws IOException {
    Workspace workspace = new Workspace(folder, 100_000, FLIGHTS, null);
    Indexer.build(
        Dataset.UNIFORM,
        Data.uniform(99_000),
        Peer.OURS,
        Workspace.indexPath(folder, Dataset.UNIFORM, Peer.OURS));
    assertThrows(
        IllegalStateException.class,
        () ->
            new Timer(workspace, 1)
                .time(Dataset.UNIFORM, Task.STREAM, List.of(0.2), Peer.STOCK, Peer.OURS));
  }

  @Test
  void resultsReplaceTheirSectionAndKeepTheProse() throws IOException {
    Path page = folder.resolve("performance.md");
    Files.writeString(page, "before\n<!-- bench:bytes -->\nstale\n<!-- /bench -->\nafter\n");
    assertEquals(0, Main.run("bytes", "--docs=100000", "--flights=" + FLIGHTS, "--out=" + folder));
    String text = Files.readString(page);
    assertTrue(
        text.startsWith("before\n")
            && text.contains("| 50% |")
            && text.contains("<!-- /bench -->\nafter\n"),
        text);
    assertFalse(text.contains("stale"));
    assertTrue(Files.readString(folder.resolve("bytes-read.svg")).contains("<polyline"));
  }
}
