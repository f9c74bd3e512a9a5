package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Cell;
import io.rangesecondary.benchmarks.timing.Disk;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.Query;

/** The time of a range whose index is on disk and not in memory. It needs Linux. */
public record ColdReport(Workspace workspace, Page page) {
  private static final List<Double> SHARES = List.of(0.00001, 0.001, 0.01, 0.05, 0.2, 0.5);
  private static final List<Dataset> DATASETS =
      List.of(Dataset.UNIFORM, Dataset.ZIPF, Dataset.HUNDRED, Dataset.TIMESTAMPS);
  private static final int RANGES = 9;
  private static final long WARM_UP_NANOS = 300_000_000;

  /** Measures, and puts the results on the page. */
  public void run() throws IOException {
    if (!Disk.canEvict()) {
      System.err.println("Skipping the cold part: evicting files needs Linux and GNU dd.");
      return;
    }
    List<String> headings = new ArrayList<>(List.of("`LongField` / ours, ms"));
    SHARES.forEach(share -> headings.add(Table.percent(share)));
    Table table = new Table(headings);
    for (Dataset dataset : DATASETS) {
      workspace.index(dataset, Peer.STOCK);
      workspace.index(dataset, Peer.OURS);
      List<String> row = new ArrayList<>(List.of(dataset.label));
      for (double share : SHARES) {
        row.add(workspace.ranges(dataset, share).isEmpty() ? "–" : compare(dataset, share));
      }
      table.row(row);
    }
    page.put(
        "cold", table + "\nThe disk's read-ahead was " + Disk.readAhead(workspace.root) + ".\n");
  }

  private String compare(Dataset dataset, double share) throws IOException {
    Cell stock = new Cell(dataset, Task.STREAM, share, Peer.STOCK);
    List<Cell> cells = List.of(stock, stock.with(Peer.OURS));
    for (Cell cell : cells) {
      warmUp(cell);
    }
    double[][] millis = new double[cells.size()][RANGES];
    for (int range = 0; range < RANGES; range++) {
      Set<Long> answers = new HashSet<>();
      for (int peer = 0; peer < cells.size(); peer++) {
        Cell cell = cells.get(peer);
        Path index = workspace.index(dataset, cell.peer());
        // Pages that a reader has mapped cannot be evicted, so each search gets a new reader.
        try (Workload workload = new Workload(workspace.root, cell)) {
          Query query = workload.query(range);
          Disk.evict(index);
          long start = System.nanoTime();
          answers.add(workload.run(query));
          millis[peer][range] = (System.nanoTime() - start) / 1e6;
        }
      }
      if (answers.size() > 1) {
        throw new IllegalStateException(stock + " and ours give different hits");
      }
    }
    double theirs = Table.median(millis[0]);
    double ours = Table.median(millis[1]);
    return "%s / %s = **%s**"
        .formatted(Table.number(theirs), Table.number(ours), Table.number(theirs / ours));
  }

  /** Gets the code compiled, so that only the data is cold. */
  private void warmUp(Cell cell) throws IOException {
    try (Workload workload = new Workload(workspace.root, cell)) {
      long start = System.nanoTime();
      for (int i = 0; System.nanoTime() - start < WARM_UP_NANOS; i++) {
        workload.run(workload.query(i));
      }
    }
  }
}
