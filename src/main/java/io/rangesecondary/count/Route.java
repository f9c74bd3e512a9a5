package io.rangesecondary.count;

import io.rangesecondary.level.Stripes;
import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.ListCounter;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A way to count the matches between ascending cuts. Each cut is reached through the lists: from
 * the cut before, or from the nearest top boundary, whose count the bitmaps give.
 */
final class Route {
  private static final int FROM_PREVIOUS = -1;

  private final SegmentField field;
  private final Cut[] cuts;

  /** For each cut, the boundary that it is reached from. */
  private final int[] origins;

  private long cost;

  private Route(SegmentField field, Cut[] cuts) {
    this.field = field;
    this.cuts = cuts;
    origins = new int[cuts.length];
    Arrays.fill(origins, FROM_PREVIOUS);
  }

  /** Returns the cheaper of one pass through the lists, and a route that uses the top level. */
  static Route plan(SegmentField field, Cut[] cuts) throws IOException {
    Stripes stripes = field.tree().stripes();
    long[] steps = new long[cuts.length];
    Route direct = new Route(field, cuts);
    for (int i = 1; i < cuts.length; i++) {
      steps[i] = Costs.lists(stripes, cuts[i - 1], cuts[i]);
      direct.cost += steps[i];
    }
    if (!TopCounter.exists(field)) {
      return direct;
    }
    TopLevel top = field.tree().top();
    Route hopping = new Route(field, cuts);
    boolean split = false;
    for (int i = 0; i < cuts.length; i++) {
      int boundary = top.nearest(cuts[i]);
      long bitmap = TopCounter.cost(field, boundary, true);
      long hop = bitmap + Costs.lists(stripes, cuts[i], top.cuts().get(boundary));
      if (i == 0 || hop < steps[i]) {
        hopping.origins[i] = boundary;
        hopping.cost += hop - bitmap + TopCounter.cost(field, boundary, split);
        split |= bitmap > 0;
      } else {
        hopping.cost += steps[i];
      }
    }
    return hopping.cost < direct.cost ? hopping : direct;
  }

  /** Returns the cost for all blocks, without that of the cuts' places. */
  long cost() {
    return cost;
  }

  /** Adds the matches between each cut and the next to {@code counts}. */
  void count(Matches matches, long[] counts) throws IOException {
    List<Cut> boundaries = field.tree().top().cuts();
    List<Span> spans = new ArrayList<>(cuts.length);
    BitSet wanted = new BitSet();
    boolean[] backwards = new boolean[cuts.length];
    for (int i = 0; i < cuts.length; i++) {
      Cut origin = cuts[Math.max(0, i - 1)];
      if (origins[i] != FROM_PREVIOUS) {
        origin = boundaries.get(origins[i]);
        wanted.set(origins[i]);
      }
      backwards[i] = origin.rank() > cuts[i].rank();
      spans.add(backwards[i] ? new Span(cuts[i], origin) : new Span(origin, cuts[i]));
    }
    ListCounter lists = new ListCounter(field, matches);
    int[] listed = lists.count(spans);
    int[] left = TopCounter.count(field, matches, lists, wanted);
    long previous = 0;
    for (int i = 0; i < cuts.length; i++) {
      long origin = origins[i] == FROM_PREVIOUS ? previous : left[origins[i]];
      long here = backwards[i] ? origin - listed[i] : origin + listed[i];
      if (i > 0) {
        counts[i - 1] += here - previous;
      }
      previous = here;
    }
  }
}
