package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Kind;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Cell;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Timer;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What approximate ranges read, take and store, beside exact ones. */
public record ApproximateReport(Workspace workspace, Timer timer, Page page) {
  public void run() throws IOException {
    CostReport costs = new CostReport(workspace, page);
    String field = Dataset.field(0);
    Table bytes =
        new Table(
            "matching",
            "epsilon",
            "z lg(1/ε) bits, KiB",
            "approximate, KiB",
            "exact, KiB",
            "false positives");
    for (double share : List.of(0.001, 0.01, 0.03, 0.2)) {
      CostReport.Reading exact =
          costs.read(Dataset.WIDE, Peer.HASHED, share, range -> Kind.NUMBER.ours(field, range));
      for (double epsilon : List.of(0.5, Task.EPSILON, 0.01)) {
        CostReport.Reading hashed =
            costs.read(
                Dataset.WIDE,
                Peer.HASHED,
                share,
                range -> Kind.NUMBER.ours(field, range).approximate(epsilon));
        bytes.row(
            Table.percent(share),
            Double.toString(epsilon),
            Table.number(-exact.hits() * Math.log(epsilon) / Math.log(2) / 8 / 1024),
            Table.number(hashed.bytes() / 1024.0),
            Table.number(exact.bytes() / 1024.0),
            Table.number(
                    Math.max(
                        0,
                        100.0 * (hashed.hits() - exact.hits()) / (workspace.docs - exact.hits())))
                + "%");
      }
    }
    Table speed = new Table("query", "each range", "exact, µs", "approximate, µs");
    for (Task task : List.of(Task.APPROXIMATE, Task.VERIFIED)) {
      Cell hashed = new Cell(Dataset.WIDE, task, 0.01, Peer.HASHED);
      Map<Cell, Double> times =
          timer.time(Dataset.WIDE, task, List.of(hashed.share()), Peer.OURS, Peer.HASHED);
      speed.row(
          task.label,
          Table.percent(hashed.share()),
          Table.number(SpeedReport.get(times, hashed.with(Peer.OURS))),
          Table.number(SpeedReport.get(times, hashed)));
    }
    double extra =
        (costs.bitsPerDoc(Dataset.WIDE, Peer.HASHED) - costs.bitsPerDoc(Dataset.WIDE, Peer.OURS))
            / Dataset.WIDE.fields();
    page.put(
        "approximate",
        bytes + "\n" + speed + "\nThe hashed sets add " + Table.number(extra) + " bits a value.\n");
  }
}
