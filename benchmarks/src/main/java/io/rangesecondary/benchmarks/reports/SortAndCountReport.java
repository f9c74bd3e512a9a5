package io.rangesecondary.benchmarks.reports;

import io.rangesecondary.benchmarks.pages.EventIndex;
import io.rangesecondary.benchmarks.pages.Question;
import io.rangesecondary.benchmarks.pages.Scope;
import io.rangesecondary.benchmarks.pages.Turns;
import io.rangesecondary.benchmarks.peers.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts and counts beside the best stock way.
 *
 * @param millis the time for four of a peer's turns
 */
public record SortAndCountReport(Workspace workspace, int millis, Page page) {
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 7;

  public void run() throws IOException {
    Turns turns = new Turns(Math.ceilDiv(millis, 4), System::nanoTime);
    List<String> headings = new ArrayList<>(List.of("task"));
    Arrays.stream(Scope.values()).forEach(scope -> headings.add(scope.heading));
    Table ratios = new Table(headings);
    Table times = new Table(headings);
    Table loops = new Table("no filter, no deletes", "plain loop, µs", "times faster");
    List<Question> questions = Question.all(workspace.docs);
    try (EventIndex index = new EventIndex(workspace.root.resolve("EVENTS"), workspace.docs)) {
      // As on a server, the JIT has seen every kind of request before any is timed.
      for (Question question : questions) {
        for (Scope scope : Scope.values()) {
          turns.time(question.under(scope, index), WARM_UP_ROUNDS);
        }
      }
      for (Question question : questions) {
        List<String> ratioRow = new ArrayList<>(List.of(question.name()));
        List<String> timeRow = new ArrayList<>(ratioRow);
        for (Scope scope : Scope.values()) {
          List<Question.Way> ways = question.under(scope, index);
          double[] micros = turns.time(ways, ROUNDS);
          double stock = Arrays.stream(micros).skip(1).min().orElseThrow();
          ratioRow.add(Table.number(stock / micros[0]));
          timeRow.add(Table.number(micros[0]));
          int loop = ways.stream().map(Question.Way::name).toList().indexOf(Question.LOOP);
          if (scope == Scope.EVERYTHING && loop >= 0) {
            loops.row(
                question.name(),
                Table.number(micros[loop]),
                Table.number(micros[loop] / micros[0]));
          }
        }
        ratios.row(ratioRow);
        times.row(timeRow);
      }
    }
    page.put("sorts-and-counts", ratios);
    page.put("sorts-and-counts-times", times);
    page.put("sorts-and-counts-loop", loops);
  }
}
