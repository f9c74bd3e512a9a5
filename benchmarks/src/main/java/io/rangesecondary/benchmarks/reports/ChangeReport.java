package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Cell;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Timer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.ReaderManager;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** What appends and doc-values updates cost. */
public record ChangeReport(Workspace workspace, Timer timer, Page page) {
  private static final int DOCS_PER_REFRESH = 1000;
  private static final int UPDATES = 15;

  public void run() throws IOException {
    // Compiles both ways of writing before either is timed.
    append(Peer.STOCK, workspace.docs / 10);
    append(Peer.OURS, workspace.docs / 10);
    Table appends =
        new Table("documents", "`LongField`, bytes", "ours, bytes", "`LongField`, µs", "ours, µs");
    for (int docs : List.of(workspace.docs / 10, workspace.docs)) {
      Append stock = append(Peer.STOCK, docs);
      Append ours = append(Peer.OURS, docs);
      appends.row(
          Table.number(docs),
          Table.number(stock.bytes),
          Table.number(ours.bytes),
          Table.number(stock.micros),
          Table.number(ours.micros));
    }
    page.put("appends", appends);

    Table updates = new Table("task", "baseline", "ours", "ratio");
    double[] millis = updateMillis(Peer.PLAIN, Peer.OURS);
    updates.row(
        "change 0.1% and reopen, ms, against plain doc values",
        Table.number(millis[0]), Table.number(millis[1]), Table.number(millis[1] / millis[0]));
    List<Double> shares = List.of(0.00001, 0.001, 0.01, 0.2, 0.5);
    Map<Cell, Double> times =
        timer.time(Dataset.UPDATABLE, Task.STREAM, shares, Peer.OURS, Peer.CHANGED);
    for (double share : shares) {
      Cell changed = new Cell(Dataset.UPDATABLE, Task.STREAM, share, Peer.CHANGED);
      double clean = SpeedReport.get(times, changed.with(Peer.OURS));
      updates.row(
          Table.percent(share) + " range with 1% changed, µs, against none changed",
          Table.number(clean),
          Table.number(SpeedReport.get(times, changed)),
          Table.number(SpeedReport.get(times, changed) / clean));
    }
    page.put("updates", updates);
  }

  /** The bytes written and the time taken for each document, merges and scratch files included. */
  private record Append(double bytes, double micros) {}

  private Append append(Peer peer, int docs) throws IOException {
    Path path = workspace.root.resolve("appends");
    IOUtils.rm(path);
    Data data = Data.uniform(docs);
    long start = System.nanoTime();
    try (WriteCounter directory = new WriteCounter(new MMapDirectory(path));
        IndexWriter writer =
            new IndexWriter(
                directory, Indexer.config(peer).setMergePolicy(new TieredMergePolicy()));
        ReaderManager readers = new ReaderManager(writer)) {
      for (int doc = 0; doc < docs; doc++) {
        writer.addDocument(Indexer.document(Dataset.UNIFORM, data, peer, doc));
        if ((doc + 1) % DOCS_PER_REFRESH == 0) {
          readers.maybeRefreshBlocking();
        }
      }
      return new Append(directory.bytes / (double) docs, (System.nanoTime() - start) / 1e3 / docs);
    }
  }

  /** Returns each peer's median time over successive updates, in which the peers take turns. */
  private double[] updateMillis(Peer... peers) throws IOException {
    List<Closeable> open = new ArrayList<>();
    List<IndexWriter> writers = new ArrayList<>();
    List<ReaderManager> readers = new ArrayList<>();
    double[][] millis = new double[peers.length][UPDATES];
    try {
      for (Peer peer : peers) {
        Directory directory = new MMapDirectory(workspace.index(Dataset.UPDATABLE, peer));
        open.add(directory);
        writers.add(new IndexWriter(directory, Indexer.config(peer).setCommitOnClose(false)));
        open.add(writers.getLast());
        readers.add(new ReaderManager(writers.getLast()));
        open.add(readers.getLast());
      }
      for (int round = 0; round < UPDATES; round++) {
        for (int peer = 0; peer < peers.length; peer++) {
          long start = System.nanoTime();
          Indexer.change(writers.get(peer), round);
          readers.get(peer).maybeRefreshBlocking();
          millis[peer][round] = (System.nanoTime() - start) / 1e6;
        }
      }
    } finally {
      IOUtils.close(open.reversed());
    }
    return Arrays.stream(millis).mapToDouble(Table::median).toArray();
  }

  private static final class WriteCounter extends FilterDirectory {
    long bytes;

    WriteCounter(Directory in) {
      super(in);
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      return counted(in.createOutput(name, context));
    }

    @Override
    public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
        throws IOException {
      return counted(in.createTempOutput(prefix, suffix, context));
    }

    private IndexOutput counted(IndexOutput file) {
      return new FilterIndexOutput(file.toString(), file.getName(), file) {
        private boolean closed;

        @Override
        public void close() throws IOException {
          bytes += closed ? 0 : getFilePointer();
          closed = true;
          super.close();
        }
      };
    }
  }
}
