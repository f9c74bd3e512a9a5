package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.RangeSecondaryQuery;
import io.rangesecondary.RangeSecondaryRewriter;
import io.rangesecondary.benchmarks.peers.Workspace;
import io.rangesecondary.benchmarks.sweep.Duel;
import io.rangesecondary.benchmarks.sweep.Search;
import io.rangesecondary.benchmarks.sweep.SweepCell;
import io.rangesecondary.benchmarks.sweep.SweepIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.lucene.document.LongField;
import org.apache.lucene.search.Query;

/**
 * Rewritten queries against their stock originals, over every mix of a range and another clause.
 *
 * @param workspace holds the index, of 40% of its documents
 * @param millis how long a cell is timed at least
 * @param page takes the sections "sweep", "sweep-not" and "sweep-sets"
 */
public record SweepReport(Workspace workspace, int millis, Page page) {
  /** Among hundreds of short timings the worst are partly bad luck, so these are taken again. */
  private static final int TIMED_AGAIN = 30;

  /** How many times longer a second timing is. It stands, whether better or worse. */
  private static final int LONGER = 20;

  private static final int WORST_SHOWN = 5;

  public void run() throws IOException {
    int docs = workspace.docs / 5 * 2;
    try (SweepIndex index = new SweepIndex(workspace.root.resolve("SWEEP"), docs)) {
      Map<SweepCell, Duel.Times> times = time(index);
      page.put("sweep", summary(times) + "\n" + worst(times));
      page.put("sweep-not", prohibited(times, SweepCell.widest(index.docs())));
      page.put("sweep-sets", sets(index));
    }
  }

  private Map<SweepCell, Duel.Times> time(SweepIndex index) throws IOException {
    List<SweepCell> cells = SweepCell.all(index.docs());
    // Checking them all first also shows the compiler every kind of query before any is timed.
    for (SweepCell cell : cells) {
      cell.duel(index).check();
    }
    Map<SweepCell, Duel.Times> times = new LinkedHashMap<>();
    for (SweepCell cell : cells) {
      times.put(cell, cell.duel(index).time(System::nanoTime, millis));
    }
    for (SweepCell cell : worstFirst(times).subList(0, TIMED_AGAIN)) {
      times.put(cell, cell.duel(index).time(System::nanoTime, LONGER * millis));
    }
    return times;
  }

  private static List<SweepCell> worstFirst(Map<SweepCell, Duel.Times> times) {
    return times.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> entry.getValue().timesFasterAllowing()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Table summary(Map<SweepCell, Duel.Times> times) {
    Table table = new Table("times faster, geometric mean", "a term", "a second range", "a set");
    for (SweepCell.Join join : SweepCell.Join.values()) {
      for (Search search : Search.values()) {
        List<String> row = new ArrayList<>(List.of(join.label + ", " + search.label));
        for (SweepCell.Other other : SweepCell.Other.values()) {
          double logs =
              times.keySet().stream()
                  .filter(
                      cell ->
                          cell.join() == join && cell.search() == search && cell.other() == other)
                  .mapToDouble(cell -> Math.log(get(times, cell).timesFaster()))
                  .average()
                  .orElseThrow();
          row.add(Table.number(Math.exp(logs)));
        }
        table.row(row);
      }
    }
    return table;
  }

  private static Table worst(Map<SweepCell, Duel.Times> times) {
    Table table =
        new Table(
            "the worst of " + times.size() + " cells",
            "hits of the range",
            "other",
            "stock, µs",
            "ours, µs",
            "times faster",
            "allowing 20 µs");
    for (SweepCell cell : worstFirst(times).subList(0, WORST_SHOWN)) {
      Duel.Times time = get(times, cell);
      table.row(
          cell.join().label + ", " + cell.search().label,
          String.format(Locale.ROOT, "%,d", cell.hits()),
          cell.other().name().toLowerCase(Locale.ROOT) + " in " + Table.percent(cell.share()),
          Table.number(time.stock()),
          Table.number(time.ours()),
          Table.number(time.timesFaster()),
          Table.number(time.timesFasterAllowing()));
    }
    return table;
  }

  private static Table prohibited(Map<SweepCell, Duel.Times> times, int hits) {
    List<String> headings = new ArrayList<>(List.of("times faster, by the term's share"));
    SweepIndex.SHARES.forEach(share -> headings.add(Table.percent(share)));
    Table table = new Table(headings);
    for (Search search : Search.values()) {
      List<String> row = new ArrayList<>(List.of(search.label));
      for (double share : SweepIndex.SHARES) {
        SweepCell cell =
            new SweepCell(hits, SweepCell.Other.TERM, share, SweepCell.Join.NOT_RANGE, search);
        row.add(Table.number(get(times, cell).timesFaster()));
      }
      table.row(row);
    }
    return table;
  }

  /** Counts the documents of scattered values. Each time includes making the query. */
  private Table sets(SweepIndex index) throws IOException {
    Table table =
        new Table(
            "values", "`LongField.newSetQuery`, µs", "`newLongSet`, times faster", "rewritten");
    RangeSecondaryRewriter rewriter = new RangeSecondaryRewriter(field -> true);
    Random random = new Random(0);
    for (int size : new int[] {20, 1000, 20_000}) {
      long[][] sets = {index.scattered(random, size), index.scattered(random, size)};
      IntFunction<Query> stock = i -> LongField.newSetQuery(SweepIndex.RANGE, sets[i]);
      List<Duel.Times> times = new ArrayList<>();
      for (IntFunction<Query> ours :
          List.<IntFunction<Query>>of(
              i -> RangeSecondaryQuery.newLongSet(SweepIndex.RANGE, sets[i]),
              i -> rewriter.rewrite(stock.apply(i)))) {
        Duel duel =
            new Duel(
                "a set of " + size,
                sets.length,
                i -> index.searcher.count(stock.apply(i)),
                i -> index.searcher.count(ours.apply(i)));
        duel.time(System::nanoTime, LONGER * millis); // Warms up.
        times.add(duel.time(System::nanoTime, LONGER * millis));
      }
      table.row(
          String.format(Locale.ROOT, "%,d", size),
          Table.number(times.getFirst().stock()),
          Table.number(times.getFirst().timesFaster()),
          Table.number(times.getLast().timesFaster()));
    }
    return table;
  }

  private static Duel.Times get(Map<SweepCell, Duel.Times> times, SweepCell cell) {
    return Objects.requireNonNull(times.get(cell));
  }
}
