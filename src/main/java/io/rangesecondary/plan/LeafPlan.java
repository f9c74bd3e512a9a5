package io.rangesecondary.plan;

import io.rangesecondary.source.AtLeastSource;
import io.rangesecondary.source.BlockSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/**
 * Chooses how to find the documents of a segment that are in at least k ranges: from the levels,
 * or, where something much rarer leads, by checking its documents against the doc values.
 */
public final class LeafPlan {
  private final int k;
  private final List<LeafRange> ranges;
  private final boolean verify;
  private final int maxDoc;

  /**
   * Plans for the given ranges.
   *
   * @param verify whether false positives must go; then k is the number of ranges
   */
  public LeafPlan(int k, List<LeafRange> ranges, boolean verify, int maxDoc) {
    this.k = k;
    this.ranges = new ArrayList<>(ranges);
    this.ranges.removeIf(range -> range.source().cost() == 0);
    this.ranges.sort(Comparator.comparingLong(range -> range.source().cost()));
    this.verify = verify;
    this.maxDoc = maxDoc;
  }

  /** Returns whether the weights alone show that nothing matches. */
  public boolean isEmpty() {
    return ranges.size() < k;
  }

  /** Returns the number of matches, deleted ones included, or {@link BlockSource#UNKNOWN}. */
  public int count() {
    if (isEmpty()) {
      return 0;
    }
    List<LeafRange> partial = new ArrayList<>(ranges);
    partial.removeIf(range -> range.source().count() == maxDoc);
    if (ranges.size() - partial.size() >= k) {
      return maxDoc;
    }
    return partial.size() == 1 ? partial.getFirst().source().count() : BlockSource.UNKNOWN;
  }

  public long cost() {
    return AtLeastSource.cost(k, sources());
  }

  private List<BlockSource> sources() {
    return ranges.stream().map(LeafRange::source).toList();
  }

  /** Returns the matches, for a caller who will ask about at most {@code leadCost} documents. */
  public DocIdSetIterator iterator(long leadCost) throws IOException {
    if (k == ranges.size()) {
      return intersection(leadCost);
    }
    BlockSource source = AtLeastSource.of(k, sources());
    if (ranges.stream().anyMatch(LeafRange::isApproximate)
        || leadCost >= source.work() / ValueCheck.WORK / ranges.size()) {
      return source.iterator();
    }
    return checked(k, ranges.stream().map(LeafRange::check).toList(), DocIdSetIterator.all(maxDoc));
  }

  private DocIdSetIterator intersection(long leadCost) throws IOException {
    List<BlockSource> sources = new ArrayList<>();
    List<ValueCheck> checks = new ArrayList<>();
    long candidates = leadCost;
    for (LeafRange range : ranges) {
      // An approximate range must admit the same documents whatever it is combined with.
      boolean checkOnly =
          (verify || !range.isApproximate())
              && candidates < range.source().work() / ValueCheck.WORK;
      if (!checkOnly) {
        sources.add(range.source());
        candidates = Math.min(candidates, range.source().cost());
      }
      if (checkOnly || (verify && range.isApproximate())) {
        checks.add(range.check());
      }
    }
    DocIdSetIterator docs =
        sources.isEmpty()
            ? DocIdSetIterator.all(maxDoc)
            : AtLeastSource.of(sources.size(), sources).iterator();
    return checks.isEmpty() ? docs : checked(checks.size(), checks, docs);
  }

  private static DocIdSetIterator checked(int k, List<ValueCheck> checks, DocIdSetIterator docs) {
    return TwoPhaseIterator.asDocIdSetIterator(ValueCheck.atLeast(k, checks, docs));
  }
}
