package io.rangesecondary.pairs;

import org.jspecify.annotations.Nullable;

/**
 * Merges sorted runs with a tree of losers. Unlike a heap it takes a fixed path for each step, so
 * the JIT can replace its unpredictable branches with conditional moves.
 */
public final class RunMerger {
  private final SortedRuns.Cursor[] cursors;
  private final long[] loserValues;
  private final int[] losers;
  private int winner;
  private int unfinished;

  public RunMerger(SortedRuns.Cursor[] cursors) {
    this.cursors = cursors;
    loserValues = new long[cursors.length];
    losers = new int[cursors.length];
    winner = play(1);
  }

  private int play(int match) {
    if (match >= cursors.length) {
      return match - cursors.length;
    }
    int left = play(2 * match);
    int right = play(2 * match + 1);
    boolean leftWins = cursors[left].value() <= cursors[right].value();
    losers[match] = leftWins ? right : left;
    loserValues[match] = cursors[losers[match]].value();
    return leftWins ? left : right;
  }

  /** Returns a cursor with the lowest value, for the caller to advance, or null at the end. */
  public SortedRuns.@Nullable Cursor next() {
    int run = winner;
    long value = cursors[run].value();
    for (int match = (run + cursors.length) >> 1; match > 0; match >>= 1) {
      long otherValue = loserValues[match];
      int swap = otherValue < value ? -1 : 0;
      long values = (value ^ otherValue) & swap;
      int runs = (run ^ losers[match]) & swap;
      loserValues[match] = otherValue ^ values;
      losers[match] ^= runs;
      value ^= values;
      run ^= runs;
    }
    winner = run;
    if (value != Long.MAX_VALUE) {
      return cursors[run];
    }
    // A finished run looks like one that holds the highest long. Only those two kinds are left.
    while (unfinished < cursors.length && !cursors[unfinished].hasPair()) {
      unfinished++;
    }
    return unfinished < cursors.length ? cursors[unfinished] : null;
  }
}
