package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Bounds;
import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Kind;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Cell;
import io.rangesecondary.benchmarks.timing.Fork;
import io.rangesecondary.benchmarks.timing.Jvm;
import io.rangesecondary.benchmarks.timing.Tally;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Workload;
import io.rangesecondary.counting.Optimum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.internal.hppc.BitMixer;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOUtils;

/** How times grow with a segment, each of which is built and force-merged in a 256 MB heap. */
public record GrowthReport(Workspace workspace, int iterationMillis, Page page) {
  private static final List<Double> SHARES = List.of(0.001, 0.01, 0.2, 0.5);
  private static final List<Double> PAGE_SHARES = List.of(0.00001, 0.001, 0.01, 0.05, 0.5, 0.999);

  /** Every document has another value, in no order: the mixer permutes the ints. */
  private static Data distinct(int docs) {
    return new Data(
        docs, (doc, slot) -> Integer.toUnsignedLong(BitMixer.mix32(doc)), Long::toString);
  }

  public void run() throws IOException {
    List<String> headings =
        new ArrayList<>(List.of("documents", "build, ns a value", "bits a value"));
    SHARES.forEach(share -> headings.add(Table.percent(share) + ", ns a hit"));
    Table table = new Table(headings);
    List<String> pageHeadings = new ArrayList<>(List.of("documents"));
    PAGE_SHARES.forEach(share -> pageHeadings.add(Table.percent(share)));
    Table pages = new Table(pageHeadings);
    for (int docs : List.of(workspace.docs / 10, workspace.docs, workspace.docs * 10)) {
      Path root = Files.createDirectories(workspace.root.resolve("growth"));
      Path index = Workspace.indexPath(root, Dataset.UNIFORM, Peer.OURS);
      double seconds =
          Double.parseDouble(
              Jvm.run("256m", GrowthReport.class, List.of(index.toString(), Integer.toString(docs)))
                  .getFirst());
      List<String> row = new ArrayList<>();
      row.addAll(
          List.of(
              Table.number(docs),
              Table.number(seconds * 1e9 / docs),
              Table.number(Indexer.bytes(index) * 8.0 / docs)));
      List<Cell> cells = new ArrayList<>();
      for (double share : SHARES) {
        cells.add(new Cell(Dataset.UNIFORM, Task.STREAM, share, Peer.OURS));
        Bounds.write(ranges(share), Workspace.rangesPath(root, Dataset.UNIFORM, share));
        check(root, cells.getLast());
      }
      List<Double> micros = Fork.measure(root, iterationMillis, cells);
      for (int i = 0; i < cells.size(); i++) {
        row.add(Table.number(micros.get(i) * 1000 / (SHARES.get(i) * docs)));
      }
      table.row(row);
      pages.row(pages(index, docs));
      IOUtils.rm(root);
    }
    page.put("growth", table);
    page.put("growth-pages", pages);
  }

  private static List<String> pages(Path index, int docs) throws IOException {
    List<String> row = new ArrayList<>(List.of(Table.number(docs)));
    for (double share : PAGE_SHARES) {
      CostReport.Reading read =
          CostReport.read(index, ranges(share), range -> Kind.NUMBER.ours(Dataset.field(0), range));
      row.add(
          "%s (%s) in %s (%s)"
              .formatted(
                  Table.count(read.pages()),
                  Table.count(Optimum.allowedPages(docs, read.hits())),
                  Table.count(read.stretches()),
                  Table.count(Optimum.allowedStretches(docs, read.hits()))));
    }
    return row;
  }

  private static List<Bounds> ranges(double share) {
    long width = (long) (share * 0x1p32);
    return new Random(0)
        .longs(Bounds.count(share), 0, (1L << Integer.SIZE) - width)
        .mapToObj(low -> new Bounds(Long.toString(low), Long.toString(low + width)))
        .toList();
  }

  private static void check(Path root, Cell cell) throws IOException {
    try (Workload workload = new Workload(root, cell)) {
      Query scan = Kind.NUMBER.docValues(Dataset.field(0), ranges(cell.share()).getFirst());
      if (Tally.of(workload.searcher, workload.query(0), Tally.Method.EACH)
          != Tally.of(workload.searcher, scan, Tally.Method.EACH)) {
        throw new IllegalStateException(cell + " gives other hits than its doc values");
      }
    }
  }

  /** Takes a folder and a number of documents, builds the index there, and prints the seconds. */
  public static void main(String[] arguments) throws IOException {
    int docs = Integer.parseInt(arguments[1]);
    // The first build gets the code compiled.
    Indexer.build(
        Dataset.UNIFORM, distinct(Math.min(docs, 2_000_000)), Peer.OURS, Path.of(arguments[0]));
    System.out.println(
        Indexer.build(Dataset.UNIFORM, distinct(docs), Peer.OURS, Path.of(arguments[0])));
  }
}
