package io.rangesecondary.level;

import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Span;
import java.io.IOException;

/** Reads the documents of a tree's pairs in their order: by value, and then by document. */
public final class Pairs {
  private final Stripes stripes;
  private final MiddleNodes.Reader nodes;
  private final DocLists.Reader lists;

  /** Where the last call ended. The next one, as in a set of values, often starts soon after. */
  private Cut last = Span.EMPTY.from();

  private Place lastPlace = new Place(0, null);

  /** Reads through the given levels. Not thread-safe. */
  public Pairs(Stripes stripes, MiddleNodes.Reader nodes, DocLists.Reader lists) {
    this.stripes = stripes;
    this.nodes = nodes;
    this.lists = lists;
  }

  /** Copies the documents between two cuts to {@code docs[at]}. */
  public void docs(Cut from, Cut to, int[] docs, int at) throws IOException {
    for (int stripe = stripes.of(from); from.rank() < to.rank(); stripe++) {
      if (stripes.isFrequent(stripe)) {
        Place start = stripes.place(stripe);
        Place end = stripes.place(stripe + 1);
        for (int block = stripes.firstBlock(stripe); block < stripes.endBlock(stripe); block++) {
          at += lists.copy(block, start, end, docs, at);
        }
      } else {
        boolean near = stripe == lastPlace.stripe && from.rank() >= last.rank();
        int[] known = near ? nodes.place(from, last, lastPlace).positions : null;
        int[] positions = known != null ? known : nodes.positions(stripe, from);
        int first = at;
        for (int end = Math.min(to.rank(), stripes.rank(stripe + 1)); from.rank() < end; ) {
          Cut next = nodes.leaves(stripe, from, end, docs, at);
          at += next.rank() - from.rank();
          from = next;
        }
        lists.resolve(stripe, positions, docs, first, at);
        last = from;
        lastPlace = new Place(stripe, positions);
      }
      from = stripes.start(stripe + 1);
    }
  }
}
