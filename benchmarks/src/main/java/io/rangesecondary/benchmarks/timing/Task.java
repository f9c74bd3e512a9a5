package io.rangesecondary.benchmarks.timing;

/** What is asked of an index. */
public enum Task {
  STREAM("one range, counting DocIdStreams"),
  COLLECT("one `collect` call a hit"),
  TOP_TEN("top 10"),
  COUNT("`IndexSearcher.count`"),
  BOOLEAN_AND("three ranges in a `BooleanQuery`"),
  FUSED_AND("three ranges, `newAtLeast(3, …)`"),
  THREE_OF_FIVE("at least 3 of 5 ranges"),
  UNION("union of 16 ranges of one field, each"),
  AND_TERM_20("a range AND a term in 20%"),
  AND_TERM_2("a range AND a term in 2%"),
  AND_TERM_RARE("a range AND a term in 0.1%"),
  APPROXIMATE("one range, epsilon 0.1"),
  VERIFIED("three ranges intersected, epsilon 0.1 and verified"),
  SORT("sorting every document"),
  FACET("counting every document into buckets");

  public static final double EPSILON = 0.1;

  public final String label;

  Task(String label) {
    this.label = label;
  }
}
