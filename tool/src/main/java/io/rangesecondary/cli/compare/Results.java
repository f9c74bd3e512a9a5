package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.console.Progress;
import io.rangesecondary.cli.console.ScratchDirectory;
import io.rangesecondary.cli.csv.Column;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Runs trials, and keeps what they show. A wide file is indexed a few columns at a time. */
final class Results {
  /** A trial's outcome, and its times if it was timed. */
  record Line(Trial trial, Agreement agreement, List<Race.Times> times) {}

  /** Each open column holds files and mappings, of which a process may have only so many. */
  static final int MAX_OPEN_COLUMNS = 32;

  /** More trials share the time that this many take, which is about half a minute. */
  private static final double UNHURRIED_TRIALS = 48;

  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Indexes.Size> sizes = new HashMap<>();
  private final boolean timed;
  private final double pace;

  Results(List<Trial> trials, boolean timed) throws IOException {
    this.timed = timed;
    pace = Math.max(1, trials.size() / UNHURRIED_TRIALS);
    List<List<Trial>> batches = batches(trials);
    for (int i = 0; i < batches.size(); i++) {
      run(batches.get(i), batches.size() == 1 ? "" : " " + (i + 1) + "/" + batches.size());
    }
  }

  /** Keeps the trials in their order, so those of one column should stand together. */
  private static List<List<Trial>> batches(List<Trial> trials) {
    List<List<Trial>> batches = new ArrayList<>();
    Set<Column> open = new LinkedHashSet<>();
    for (Trial trial : trials) {
      open.addAll(trial.columns());
      if (batches.isEmpty() || open.size() > MAX_OPEN_COLUMNS) {
        batches.add(new ArrayList<>());
        open.retainAll(trial.columns());
      }
      batches.getLast().add(trial);
    }
    return batches;
  }

  private void run(List<Trial> trials, String part) throws IOException {
    List<Column> columns =
        trials.stream().flatMap(trial -> trial.columns().stream()).distinct().toList();
    try (ScratchDirectory scratch =
            new ScratchDirectory(Files.createTempDirectory("range-secondary-"));
        Indexes indexes = new Indexes(columns, scratch.path());
        Progress progress =
            new Progress((timed ? "Timing" : "Checking") + part, 2L * trials.size())) {
      indexes.sizes().forEach(size -> sizes.put(size.column(), size));
      // Code that has seen many kinds of collector is compiled to run each more slowly. So one kind
      // of trial is timed before the next is run.
      for (Class<?> kind : List.of(Workload.class, TopRows.class, Histogram.class)) {
        run(trials.stream().filter(kind::isInstance).toList(), indexes, progress);
      }
    }
  }

  private void run(List<Trial> trials, Indexes indexes, Progress progress) throws IOException {
    List<Agreement> agreements = new ArrayList<>();
    List<List<Race>> races = new ArrayList<>();
    for (Trial trial : trials) {
      agreements.add(trial.check(indexes.stock(), indexes.secondary()));
      races.add(timed ? trial.races(indexes.stock(), indexes.secondary()) : List.of());
      progress.step(1);
    }
    Race.warmUp(races.stream().flatMap(List::stream).toList(), pace);
    for (int i = 0; i < trials.size(); i++) {
      List<Race.Times> times = new ArrayList<>();
      for (Race race : races.get(i)) {
        times.add(race.run(pace));
      }
      lines.add(new Line(trials.get(i), agreements.get(i), times));
      progress.step(1);
    }
  }

  List<Line> lines() {
    return lines;
  }

  Indexes.Size size(Column column) {
    return Objects.requireNonNull(sizes.get(column.name()));
  }

  /** Returns whether there were so many trials that each was timed only briefly. */
  boolean hurried() {
    return pace > 1;
  }
}
