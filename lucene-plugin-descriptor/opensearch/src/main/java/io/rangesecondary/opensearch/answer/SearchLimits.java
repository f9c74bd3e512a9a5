package io.rangesecondary.opensearch.answer;

import io.rangesecondary.engine.answer.Limits;
import org.apache.lucene.index.QueryTimeout;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase;

/** A search's timeout, cancellation and circuit breaker. */
record SearchLimits(SearchContext context, long startMillis) implements Limits {
  SearchLimits(SearchContext context) {
    this(context, context.getRelativeTimeInMillis());
  }

  @Override
  public void check() {
    if (mustStop()) {
      throw context.isCancelled()
          ? new TaskCancelledException(
              "cancelled task with reason: " + context.getTask().getReasonCancelled())
          : new QueryPhase.TimeExceededException();
    }
  }

  @Override
  public boolean mustWaitForScorer(RuntimeException thrown) {
    return thrown instanceof QueryPhase.TimeExceededException;
  }

  /** OpenSearch 3.6 does not show its checks through the searcher, so there they are repeated. */
  private boolean mustStop() {
    QueryTimeout checks = context.searcher().getTimeout();
    if (checks != null) {
      return checks.shouldExit();
    }
    long limit = context.timeout() == null ? -1 : context.timeout().millis();
    return context.isCancelled()
        || (limit >= 0 && context.getRelativeTimeInMillis() - startMillis > limit);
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
