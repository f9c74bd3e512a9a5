package io.rangesecondary.benchmarks;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.reports.Page;
import io.rangesecondary.benchmarks.reports.SweepReport;
import io.rangesecondary.benchmarks.sweep.Duel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sweep, on little data and without any claim about time. */
class SweepTest {
  @Test
  void everyCellAgreesAndThePageGetsItsTables(@TempDir Path folder) throws IOException {
    Workspace workspace = new Workspace(folder, 100_000, folder.resolve("unused.csv"), null);
    new SweepReport(workspace, 0, new Page(folder, "sweep")).run();
    String text = Files.readString(folder.resolve("performance.md"));
    assertTrue(text.contains("the worst of 720 cells") && text.contains("| 20,000 |"), text);
  }

  @Test
  void sidesThatDifferAreNotTimed() {
    Duel duel = new Duel("a test", 2, i -> 0, i -> i);
    assertThrows(IllegalStateException.class, duel::check);
    assertThrows(IllegalStateException.class, () -> duel.time(System::nanoTime, 0));
  }
}
