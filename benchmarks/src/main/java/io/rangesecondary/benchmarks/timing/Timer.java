package io.rangesecondary.benchmarks.timing;

import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;

/** Checks that peers agree, and then times them. */
public final class Timer {
  /** Queries of each cell whose hits are compared. */
  private static final int CHECKED = 4;

  private final Workspace workspace;
  private final int iterationMillis;

  public Timer(Workspace workspace, int iterationMillis) {
    this.workspace = workspace;
    this.iterationMillis = iterationMillis;
  }

  /** Returns a timer that measures this many times as long. */
  public Timer longer(int factor) {
    return new Timer(workspace, iterationMillis * factor);
  }

  /**
   * Returns the microseconds a query of each peer at each share that the dataset has ranges for.
   * The first peer's answers are the ones that the others must give.
   */
  public Map<Cell, Double> time(Dataset dataset, Task task, List<Double> shares, Peer... peers)
      throws IOException {
    List<Cell> cells = prepare(dataset, task, shares, peers);
    Map<Cell, Double> times = new HashMap<>();
    for (Peer peer : peers) {
      List<Cell> own = cells.stream().map(cell -> cell.with(peer)).toList();
      List<Double> micros = Fork.measure(workspace.root, iterationMillis, own);
      for (int i = 0; i < own.size(); i++) {
        times.put(own.get(i), micros.get(i));
        System.err.printf(Locale.ROOT, "%-50s %10.1f us%n", own.get(i), micros.get(i));
      }
    }
    return times;
  }

  /** Returns the first peer's cells, once every peer has its index and gives the same answers. */
  public List<Cell> prepare(Dataset dataset, Task task, List<Double> shares, Peer... peers)
      throws IOException {
    for (Peer peer : peers) {
      workspace.index(dataset, peer);
    }
    List<Cell> cells = new ArrayList<>();
    for (double share : shares) {
      if (!workspace.ranges(dataset, share).isEmpty()) {
        cells.add(new Cell(dataset, task, share, peers[0]));
        check(cells.getLast(), peers);
      }
    }
    return cells;
  }

  private void check(Cell reference, Peer... peers) throws IOException {
    List<Long> expected = answers(reference, false);
    for (Peer peer : peers) {
      Cell cell = reference.with(peer);
      // The changed index holds other values than its peer, so its own doc values are the judge.
      if (peer != reference.peer()
          && !answers(cell, false).equals(peer == Peer.CHANGED ? answers(cell, true) : expected)) {
        throw new IllegalStateException(cell + " gives other hits than " + reference);
      }
    }
  }

  private List<Long> answers(Cell cell, boolean scan) throws IOException {
    List<Long> answers = new ArrayList<>();
    try (Workload workload = new Workload(workspace.root, cell)) {
      for (int i = 0; i < CHECKED; i++) {
        Query query = workload.query(i);
        Query exact =
            cell.dataset()
                .kind()
                .docValues(Dataset.field(0), workspace.ranges(cell.dataset(), cell.share()).get(i));
        if (scan) {
          query = exact;
        } else if (cell.task() == Task.APPROXIMATE) {
          // False positives are allowed; misses are not.
          query =
              new BooleanQuery.Builder()
                  .add(query, BooleanClause.Occur.FILTER)
                  .add(exact, BooleanClause.Occur.FILTER)
                  .build();
        }
        answers.add(Tally.of(workload.searcher, query, Tally.Method.EACH));
        if (i == 0) {
          answers.add(workload.run(query));
        }
      }
    }
    return answers;
  }
}
