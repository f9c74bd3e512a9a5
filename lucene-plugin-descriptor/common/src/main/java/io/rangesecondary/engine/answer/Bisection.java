package io.rangesecondary.engine.answer;

import java.util.function.LongPredicate;

/** Finds where a condition on raw values stops holding. */
final class Bisection {
  private Bisection() {}

  /**
   * Returns the last value of {@code [low, high]} that passes a test. {@code low} must pass, and no
   * value may pass after one that fails.
   */
  static long lastPassing(long low, long high, LongPredicate test) {
    while (low < high) {
      long middle = low + ((high - low) >>> 1) + 1; // The difference is unsigned.
      if (test.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Does the same in two tests if {@code guess} is right, and in a few more if it is off by one.
   */
  static long lastPassing(long low, long high, long guess, LongPredicate test) {
    if (guess < low || guess >= high) {
      return test.test(high) ? high : lastPassing(low, high, test);
    }
    if (!test.test(guess)) {
      return test.test(guess - 1) ? guess - 1 : lastPassing(low, guess - 1, test);
    }
    if (!test.test(guess + 1)) {
      return guess;
    }
    return guess + 1 == high || !test.test(guess + 2)
        ? guess + 1
        : lastPassing(guess + 2, high, test);
  }
}
