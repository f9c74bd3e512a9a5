package io.rangesecondary.opensearch.answer;

import io.rangesecondary.engine.answer.Limits;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase;

/** A search's timeout, cancellation and circuit breaker. */
record SearchLimits(SearchContext context) implements Limits {
  @Override
  public void check() {
    if (context.searcher().getTimeout().shouldExit()) {
      throw context.isCancelled()
          ? new TaskCancelledException(
              "cancelled task with reason: " + context.getTask().getReasonCancelled())
          : new QueryPhase.TimeExceededException();
    }
  }

  @Override
  public boolean reserve(long bytes) {
    try {
      breaker().addEstimateBytesAndMaybeBreak(bytes, "range_secondary");
      return true;
    } catch (CircuitBreakingException e) {
      return false; // The engine needs no such memory, and takes the segment.
    }
  }

  @Override
  public void release(long bytes) {
    breaker().addWithoutBreaking(-bytes);
  }

  private CircuitBreaker breaker() {
    return context.bigArrays().breakerService().getBreaker(CircuitBreaker.REQUEST);
  }
}
