package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.lucene.util.IOUtils;

/** The time to index and merge, as the median of builds in which the peers take turns. */
public record IndexingReport(Workspace workspace, Page page) {
  private static final int BUILDS = 5;

  /** These take several times as long as the others, so they are cut to a part of their size. */
  private static final Set<Dataset> SLOW = Set.of(Dataset.TRIPLE, Dataset.KEYWORDS);

  private static final int SLOW_PART = 5;

  /** Measures, and puts the results on the page. */
  public void run() throws IOException {
    Path scratch = workspace.root.resolve("indexing");
    // Compiles both ways of writing before either is timed.
    for (Peer peer : List.of(Peer.STOCK, Peer.OURS)) {
      Indexer.build(Dataset.UNIFORM, Data.uniform(workspace.docs / 5), peer, scratch);
    }
    Table table = new Table("data", "documents", "stock, s", "ours, s", "ratio");
    for (Dataset dataset : SpeedReport.COLUMNS) {
      if (workspace.has(dataset) && dataset != Dataset.SEGMENTED) {
        Data all = workspace.data(dataset);
        Data data =
            SLOW.contains(dataset) ? new Data(all.docs() / SLOW_PART, all.keys(), all.text()) : all;
        double[] stock = new double[BUILDS];
        double[] ours = new double[BUILDS];
        for (int build = 0; build < BUILDS; build++) {
          stock[build] = Indexer.build(dataset, data, Peer.STOCK, scratch);
          ours[build] = Indexer.build(dataset, data, Peer.OURS, scratch);
        }
        table.row(
            dataset.label,
            Table.number(data.docs()),
            Table.number(Table.median(stock)),
            Table.number(Table.median(ours)),
            Table.number(Table.median(ours) / Table.median(stock)));
      }
    }
    IOUtils.rm(scratch);
    page.put("indexing", table);
  }
}
