package io.rangesecondary.elasticsearch.answer;

import io.rangesecondary.engine.answer.Limits;
import java.util.List;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.search.internal.SearchContext;

/** A search's timeout, cancellation and circuit breaker. */
record SearchLimits(SearchContext context, List<Runnable> checks) implements Limits {
  SearchLimits(SearchContext context) {
    this(context, context.getCancellationChecks());
  }

  @Override
  public void check() {
    checks.forEach(Runnable::run);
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
    return context.circuitBreaker();
  }
}
