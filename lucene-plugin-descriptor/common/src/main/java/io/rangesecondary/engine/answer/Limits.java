package io.rangesecondary.engine.answer;

/** The engine's limits on one search. */
public interface Limits {
  /** Throws the engine's own exception if the search was cancelled or its time is up. */
  void check();

  /** Returns whether this is a timeout that fails the search, unless a running scorer throws it. */
  default boolean mustWaitForScorer(RuntimeException thrown) {
    return false;
  }

  /** Takes memory from the circuit breaker, and returns false if there is none to spare. */
  boolean reserve(long bytes);

  /** Gives memory back. */
  void release(long bytes);
}
