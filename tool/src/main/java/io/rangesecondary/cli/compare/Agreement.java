package io.rangesecondary.cli.compare;

/**
 * A trial's answers, held against a scan of the rows.
 *
 * @param hits the right number of hits, over all its filters
 * @param stockRight whether stock Lucene found exactly those rows
 * @param secondaryRight whether we did
 * @param accelerated whether the structure answered every filter, with no fallback
 */
record Agreement(long hits, boolean stockRight, boolean secondaryRight, boolean accelerated) {
  static final Agreement NOTHING_YET = new Agreement(0, true, true, true);

  /** Adds the outcome of one more search. */
  Agreement and(long hits, boolean stockRight, boolean secondaryRight, boolean accelerated) {
    return new Agreement(
        this.hits + hits,
        this.stockRight && stockRight,
        this.secondaryRight && secondaryRight,
        this.accelerated && accelerated);
  }

  boolean passed() {
    return stockRight && secondaryRight && accelerated;
  }

  /** Returns the outcome in a word or two. */
  String verdict() {
    if (!secondaryRight) {
      return "OURS WRONG";
    }
    if (!stockRight) {
      return "STOCK WRONG";
    }
    return accelerated ? "same" : "FELL BACK";
  }
}
