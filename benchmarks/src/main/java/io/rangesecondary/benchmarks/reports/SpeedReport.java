package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.timing.Cell;
import io.rangesecondary.benchmarks.timing.Task;
import io.rangesecondary.benchmarks.timing.Timer;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The times of queries, beside their peers'. */
public record SpeedReport(Workspace workspace, Timer timer, Page page) {
  static final List<Double> SHARES = List.of(0.00001, 0.001, 0.01, 0.05, 0.2, 0.5, 0.9);

  /** The datasets of one column. */
  static final Set<Dataset> COLUMNS = EnumSet.range(Dataset.UNIFORM, Dataset.ADDRESSES);

  /** One range at each share, on each dataset. */
  public void ranges() throws IOException {
    Table stock = new Table(row("data", Table::percent));
    Table best = new Table(row("data", Table::percent));
    for (Dataset dataset : COLUMNS) {
      if (!workspace.has(dataset)) {
        continue;
      }
      Map<Cell, Double> times =
          dataset == Dataset.UNIFORM
              ? allPeers()
              : timer.time(dataset, Task.STREAM, SHARES, Peer.STOCK, Peer.OURS, Peer.SKIP_INDEX);
      stock.row(row(dataset.label, share -> ratio(times, dataset, share, Peer.STOCK)));
      List<String> bestRow =
          row(dataset.label, share -> ratio(times, dataset, share, Peer.STOCK, Peer.SKIP_INDEX));
      if (!bestRow.equals(row(dataset.label, share -> ratio(times, dataset, share, Peer.STOCK)))) {
        best.row(bestRow);
      }
    }
    page.put("ranges", stock);
    page.put("skip-index", best);
  }

  private Map<Cell, Double> allPeers() throws IOException {
    Map<Peer, String> names = new LinkedHashMap<>();
    names.put(Peer.OURS, "Range Secondary");
    names.put(Peer.STOCK, "LongField");
    names.put(Peer.SKIP_INDEX, "skip index");
    names.put(Peer.RANGE_BITMAP, "RangeBitmap");
    names.put(Peer.PRECOMPUTED, "precomputed result");
    Map<Cell, Double> times =
        timer.time(Dataset.UNIFORM, Task.STREAM, SHARES, names.keySet().toArray(Peer[]::new));
    Table table = new Table(row("µs a query", Table::percent));
    Chart chart = new Chart("Microseconds a query, uniform values");
    names.forEach(
        (peer, name) -> {
          ToDoubleFunction<Double> time =
              share -> get(times, new Cell(Dataset.UNIFORM, Task.STREAM, share, peer));
          table.row(row(name, share -> Table.number(time.applyAsDouble(share))));
          SHARES.forEach(share -> chart.add(name, share, time.applyAsDouble(share)));
        });
    page.put("peers", table);
    page.draw("speed", chart);
    return times;
  }

  private static List<String> row(String label, Function<Double, String> cell) {
    return Stream.concat(Stream.of(label), SHARES.stream().map(cell)).toList();
  }

  public static double get(Map<Cell, Double> times, Cell cell) {
    return Objects.requireNonNull(times.get(cell), cell::toString);
  }

  private static String ratio(
      Map<Cell, Double> times, Dataset dataset, double share, Peer... peers) {
    Cell ours = new Cell(dataset, Task.STREAM, share, Peer.OURS);
    if (!times.containsKey(ours)) {
      return "–";
    }
    double best =
        Arrays.stream(peers).mapToDouble(peer -> get(times, ours.with(peer))).min().orElseThrow();
    return Table.number(best / get(times, ours));
  }

  /** Other collectors, and ranges in combination. */
  public void tasks() throws IOException {
    Table table = new Table("query", "each range", "`LongField`, µs", "ours, µs", "times faster");
    for (Task task : EnumSet.range(Task.COLLECT, Task.AND_TERM_RARE)) {
      boolean single = EnumSet.range(Task.COLLECT, Task.COUNT).contains(task);
      double share = single ? 0.2 : task == Task.UNION ? 0.001 : 0.3;
      Cell ours = new Cell(single ? Dataset.UNIFORM : Dataset.WIDE, task, share, Peer.OURS);
      Map<Cell, Double> times =
          timer.longer(2).time(ours.dataset(), task, List.of(share), Peer.STOCK, Peer.OURS);
      double stock = get(times, ours.with(Peer.STOCK));
      table.row(
          task.label,
          Table.percent(share),
          Table.number(stock),
          Table.number(get(times, ours)),
          Table.number(stock / get(times, ours)));
    }
    page.put("tasks", table);
  }

  /** Sorting and faceting, which only read doc values. */
  public void harm() throws IOException {
    Table table = new Table("task", "plain doc values, ms", "ours, ms", "ratio");
    for (Dataset dataset : List.of(Dataset.UNIFORM, Dataset.KEYWORDS)) {
      for (Task task :
          dataset == Dataset.UNIFORM ? List.of(Task.SORT, Task.FACET) : List.of(Task.SORT)) {
        Cell ours = new Cell(dataset, task, 0.5, Peer.OURS);
        Map<Cell, Double> times =
            timer.longer(2).time(dataset, task, List.of(ours.share()), Peer.PLAIN, Peer.OURS);
        double plain = get(times, ours.with(Peer.PLAIN));
        table.row(
            task.label + ", " + dataset.label,
            Table.number(plain / 1000),
            Table.number(get(times, ours) / 1000),
            Table.number(get(times, ours) / plain));
      }
    }
    page.put("harm", table);
  }
}
