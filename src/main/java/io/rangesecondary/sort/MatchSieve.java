package io.rangesecondary.sort;

import io.rangesecondary.level.Stripes;
import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.ListCounter;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.Work;
import java.io.IOException;

/** Looks candidates up in matches that are known. */
final class MatchSieve implements Sieve {
  /** Getting a candidate from the tree and looking it up, in {@link Work}. */
  private static final int CANDIDATE = 12;

  /** Finding a step's end and its first documents. */
  private static final int STEP = 2 * Costs.CUT + Costs.PLACE;

  /** A walk that fails has cost at most one part in this many of the scan that follows. */
  private static final int SCAN_SHARE = 4;

  /** With a top level, the scan masks each block by a range, which takes about this long. */
  private static final int MASKING = 4 * Work.BITMAP;

  private final Matches matches;
  private final Stripes stripes;
  private final ListCounter lists;
  private long budget;

  MatchSieve(SegmentField field, Matches matches) throws IOException {
    this.matches = matches;
    stripes = field.tree().stripes();
    lists = new ListCounter(field, matches);
    budget = Costs.values(matches) / SCAN_SHARE;
    if (field.tree().top().size() > 0) {
      budget = Math.min(budget, 4 * STEP + (long) MASKING * matches.blocks());
    }
  }

  /** Counts only the blocks that have matches: on clustered values, the walk starts in those. */
  @Override
  public double density() {
    long docs = 0;
    for (int block = 0; block < matches.blocks(); block++) {
      docs += matches.count(block) == 0 ? 0 : matches.count(block) + matches.absent(block);
    }
    return matches.count() / (double) Math.max(1, docs);
  }

  @Override
  public boolean hasFewMatches() {
    return budget < STEP;
  }

  @Override
  public boolean start(int candidates) {
    budget -= STEP + (long) CANDIDATE * candidates;
    return budget >= 0;
  }

  @Override
  public int keep(int[] docs, int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      docs[kept] = docs[i];
      kept += matches.contains(docs[i]) ? 1 : 0;
    }
    return Walk.sortDistinct(docs, kept);
  }

  @Override
  public boolean rulesOut(Span span) throws IOException {
    budget -= STEP + Costs.PLACE + Costs.lists(stripes, span.from(), span.to());
    return budget >= 0 && lists.count(span.from(), span.to()) == 0;
  }
}
