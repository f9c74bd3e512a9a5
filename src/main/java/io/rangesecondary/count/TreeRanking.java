package io.rangesecondary.count;

import io.rangesecondary.level.Stripes;
import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.ListCounter;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Ranks the matches' values in the tree. Each question is counted from the nearest earlier one, or
 * from a top boundary, so the questions get cheaper as they close in.
 */
final class TreeRanking implements Ranking {
  /** The questions that a quantile takes, roughly. */
  private static final int QUESTIONS = 12;

  /** Of those, the ones that are far from any other. */
  private static final int FAR_QUESTIONS = 2;

  private final SegmentField field;
  private final TreeReader tree;
  private final Matches matches;
  private final ListCounter lists;
  private final List<Known> known = new ArrayList<>();

  /** The matches left of a cut. */
  private record Known(Cut cut, int count) {}

  TreeRanking(SegmentField field, Matches matches) throws IOException {
    this.field = field;
    this.matches = matches;
    tree = field.tree();
    lists = new ListCounter(field, matches);
    known.add(new Known(tree.stripes().start(0), 0));
    if (field.dense()) {
      known.add(new Known(end(), matches.count()));
    }
  }

  /** Returns an estimate of the cost of some quantiles. */
  static long cost(SegmentField field, Matches matches, int quantiles) throws IOException {
    long questions = (long) QUESTIONS * quantiles;
    if (matches.count() == matches.maxDoc()) {
      return questions * Costs.CUT;
    }
    TreeReader tree = field.tree();
    long all = tree.stripes().workBefore(tree.stripes().size());
    long far = all;
    if (TopCounter.exists(field)) {
      long hop = TopCounter.cost(field, 1, false) + all / tree.top().size() / 4;
      far = Math.min(all, hop * FAR_QUESTIONS * quantiles);
    }
    long cost = questions * (Costs.CUT + 2 * Costs.PLACE);
    for (int block = 0; block < matches.blocks(); block++) {
      if (matches.count(block) > 0) {
        cost += Costs.words(matches, block) + questions * Work.SLICE + far / matches.blocks();
      }
    }
    return cost;
  }

  private Cut end() {
    return tree.stripes().start(tree.stripes().size());
  }

  @Override
  public long size() throws IOException {
    return left(end());
  }

  @Override
  public long below(long value) throws IOException {
    return left(tree.nodes().before(value));
  }

  private int left(Cut cut) throws IOException {
    if (matches.count() == matches.maxDoc()) {
      return cut.rank();
    }
    Known origin = origin(cut);
    int count = origin.count + lists.count(origin.cut, cut);
    known.add(new Known(cut, count));
    return count;
  }

  /** Returns the count from which a cut is cheapest to reach. */
  private Known origin(Cut cut) throws IOException {
    Known nearest = known.getFirst();
    for (Known other : known) {
      if (Math.abs(other.cut.rank() - cut.rank()) < Math.abs(nearest.cut.rank() - cut.rank())) {
        nearest = other;
      }
    }
    if (TopCounter.exists(field)) {
      Stripes stripes = tree.stripes();
      int boundary = tree.top().nearest(cut);
      Cut top = tree.top().cuts().get(boundary);
      long hop = TopCounter.cost(field, boundary, false) + Costs.lists(stripes, top, cut);
      if (hop < Costs.lists(stripes, nearest.cut, cut)) {
        BitSet wanted = new BitSet();
        wanted.set(boundary);
        nearest = new Known(top, TopCounter.count(field, matches, lists, wanted)[boundary]);
        known.add(nearest);
      }
    }
    return nearest;
  }

  @Override
  public long guess(long low, long high, double share) throws IOException {
    Span span = tree.nodes().between(low, high);
    int offset = Math.min(span.weight() - 1, (int) (share * span.weight()));
    return tree.nodes().valueAt(span.from().rank() + offset);
  }
}
