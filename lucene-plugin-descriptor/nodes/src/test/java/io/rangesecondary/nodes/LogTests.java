package io.rangesecondary.nodes;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random searches of large segments, against brute force. */
interface LogTests extends NodeTests {
  /** The index of {@link #logs}. */
  String LOGS = "generated-logs";

  /** Returns the logs, which are indexed at the first call. No test changes them. */
  Logs logs();

  @Test
  default void randomSearchesOfLogsAreRight() {
    Logs logs = logs();
    Random random = new Random(SEED);
    Twins.Counters.of(
            client(),
            () -> {
              for (int i = 0; i < Integer.getInteger("tests.searches", 150); i++) {
                LogSearch.random(logs, random).check(logs, client(), LOGS);
              }
            })
        .assertAccelerated("random searches");
  }

  /**
   * OpenSearch reads a stream of matches by the intervals of the date's skip list, and trusts the
   * stream to say where it ends. The inner metric keeps the histogram with the engine.
   */
  @Test
  default void histogramsUnderATermAndATimeRangeAreRight() {
    Logs logs = logs();
    Random random = new Random(SEED);
    LogAggregation sum = new LogAggregation("{'sum':{'field':'id'}}", docs -> "{}");
    for (int i = 0; i < 60; i++) {
      double start = random.nextDouble(0.5);
      LogFilter half =
          LogFilter.range(
              logs.timestamp, logs.timestamp.valueAt(start), logs.timestamp.valueAt(start + 0.5));
      LogSearch search =
          new LogSearch(
              LogFilter.term(logs.level, random.nextInt(2)).and(half),
              null,
              0,
              0,
              0,
              List.of(LogAggregation.dateHistogram(logs.timestamp, 60, i % 2 == 0 ? null : sum)));
      Twins.Counters.of(client(), () -> search.check(logs, client(), LOGS))
          .assertAccelerated(search.body());
    }
  }
}
