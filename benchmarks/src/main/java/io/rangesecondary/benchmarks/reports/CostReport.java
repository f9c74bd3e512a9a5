package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Bounds;
import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Kind;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Tally;
import io.rangesecondary.counting.CountingDirectory;
import io.rangesecondary.counting.Optimum;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.MMapDirectory;

/** What the structure costs in space and in indexing time, and what a query reads. */
public record CostReport(Workspace workspace, Page page) {
  public void sizeAndIndexing() throws IOException {
    // Compiles both ways of writing before either is timed.
    for (Peer peer : List.of(Peer.STOCK, Peer.OURS)) {
      Indexer.build(
          Dataset.UNIFORM,
          Data.uniform(workspace.docs / 5),
          peer,
          workspace.root.resolve("warm-up"));
    }
    Table table =
        new Table(
            "data", "stock, bits", "ours, bits", "size ratio", "stock, s", "ours, s", "time ratio");
    for (Dataset dataset : SpeedReport.COLUMNS) {
      if (workspace.has(dataset) && dataset != Dataset.SEGMENTED) {
        double stockSeconds = workspace.buildSeconds(dataset, Peer.STOCK);
        double ourSeconds = workspace.buildSeconds(dataset, Peer.OURS);
        double stockBits = bitsPerDoc(dataset, Peer.STOCK);
        double ourBits = bitsPerDoc(dataset, Peer.OURS);
        table.row(
            dataset.label,
            Table.number(stockBits),
            Table.number(ourBits),
            Table.number(ourBits / stockBits),
            Table.number(stockSeconds),
            Table.number(ourSeconds),
            Table.number(ourSeconds / stockSeconds));
      }
    }
    page.put("costs", table);
  }

  double bitsPerDoc(Dataset dataset, Peer peer) throws IOException {
    return Indexer.bytes(workspace.index(dataset, peer)) * 8.0 / workspace.data(dataset).docs();
  }

  /** The most bytes that any of some queries reads, and that query's hits. */
  record Reading(long bytes, int hits) {}

  /** Reads the ranges of a share from the first field of an index. */
  public Reading read(Dataset dataset, Peer peer, double share, Function<Bounds, Query> query)
      throws IOException {
    try (CountingDirectory directory =
            new CountingDirectory(new MMapDirectory(workspace.index(dataset, peer)));
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      Reading most = new Reading(-1, 0);
      for (Bounds range : workspace.ranges(dataset, share).subList(0, 8)) {
        directory.take();
        int hits = (int) Tally.of(searcher, query.apply(range), Tally.Method.STREAMS);
        Reading reading = new Reading(directory.take(), hits);
        most = reading.bytes > most.bytes ? reading : most;
      }
      return most;
    }
  }

  public void bytesRead() throws IOException {
    Table table =
        new Table("matching", "optimum, KiB", "bound, KiB", "ours, KiB", "`LongField`, KiB");
    Chart chart = new Chart("KiB that a query reads, uniform values");
    String field = Dataset.field(0);
    for (double share :
        List.of(0.00001, 0.0001, 0.001, 0.01, 0.03, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99)) {
      Reading ours =
          read(Dataset.UNIFORM, Peer.OURS, share, range -> Kind.NUMBER.ours(field, range));
      Map<String, Double> kib = new LinkedHashMap<>();
      kib.put("Range Secondary", ours.bytes / 1024.0);
      kib.put(
          "LongField",
          read(Dataset.UNIFORM, Peer.STOCK, share, range -> Kind.NUMBER.stock(field, range)).bytes
              / 1024.0);
      kib.put("bound", Optimum.allowedBytes(workspace.docs, ours.hits) / 1024);
      kib.put("lg C(n, z) bits", Optimum.bits(workspace.docs, ours.hits) / 8 / 1024);
      kib.forEach((line, value) -> chart.add(line, share, value));
      List<String> cells = kib.values().stream().map(Table::number).toList();
      table.row(Table.percent(share), cells.get(3), cells.get(2), cells.get(0), cells.get(1));
    }
    try (CountingDirectory directory =
        new CountingDirectory(new MMapDirectory(workspace.index(Dataset.UNIFORM, Peer.OURS)))) {
      DirectoryReader.open(directory).close();
      page.put(
          "bytes",
          table
              + "\nOpening that index reads "
              + Table.number(directory.take() / 1024.0)
              + " KiB.\n");
    }
    page.draw("bytes-read", chart);
  }
}
