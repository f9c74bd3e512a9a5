package io.rangesecondary.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * The top of the tree: a few dozen nodes, each a run of middle nodes.
 *
 * @param shape the weights that the tree is balanced to
 * @param cuts the start of each top node, and the end of the last; empty if there is no top level
 * @param heavy for each top node, whether it is a single heavy value, with nothing stored below it
 */
public record TopLevel(Shape shape, List<Cut> cuts, List<Boolean> heavy) {
  /** More bitmaps would shorten the edges, but make the field much larger than its points. */
  private static final int MAX_BITS_PER_VALUE = 24;

  /** Below this entropy the top nodes are so wide that an extra bitmap is worth its space. */
  private static final int LOW_ENTROPY = 8;

  /** Groups the middle nodes of a field whose values have {@code entropy} bits each. */
  public static TopLevel group(Shape shape, List<Node> nodes, double entropy) {
    int target = targetWeight(shape, entropy);
    List<Cut> cuts = new ArrayList<>();
    List<Boolean> heavy = new ArrayList<>();
    boolean full = true;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      boolean isHeavy = node.distinct() == 1 && node.weight() >= shape.heavyWeight();
      if (full || isHeavy) {
        cuts.add(new Cut(i, node.rank()));
        heavy.add(isHeavy);
      }
      full = isHeavy || node.rank() - cuts.getLast().rank() + node.weight() >= target;
    }
    if (cuts.size() <= 1 && !heavy.contains(true)) {
      return new TopLevel(shape, List.of(), List.of());
    }
    cuts.add(new Cut(nodes.size(), shape.pairs()));
    return new TopLevel(shape, List.copyOf(cuts), List.copyOf(heavy));
  }

  /** The bitmaps get one bit a value for each bit of entropy, which keeps the space in O(nH). */
  private static int targetWeight(Shape shape, double entropy) {
    if (!shape.singleValued() || shape.maxDoc() < Shape.MIN_DOCS_FOR_TOP_LEVEL) {
      return shape.heavyWeight();
    }
    double bits =
        (entropy < LOW_ENTROPY ? entropy + 1 : Math.min(entropy, MAX_BITS_PER_VALUE))
            * shape.pairs();
    int bitmaps = (int) Math.round(bits / shape.maxDoc());
    return Math.ceilDiv(shape.pairs(), Math.max(1, 2 * bitmaps - 1));
  }

  /** Returns the number of top nodes. */
  public int size() {
    return heavy.size();
  }

  /**
   * Returns how many neighbouring nodes each bitmap spans. With half of them, any run of nodes is
   * the union, intersection or difference of two bitmaps. But a document that has several values
   * can be on both sides of a difference, so such a field has one bitmap a node.
   */
  public int span() {
    return shape.singleValued() ? Math.max(1, Math.ceilDiv(size(), 2)) : 1;
  }

  /** Returns the number of bitmaps. Bitmap {@code i} holds {@link #span} nodes from node i on. */
  public int bitmaps() {
    return size() - span() + 1;
  }

  /**
   * Returns the cover of the pairs between two cuts.
   *
   * <p>Each end moves to the nearest top boundary, so an edge may add documents or take them away.
   * Where a document has several values, none can be taken away, and the ends only move inwards.
   */
  public Cover cover(Cut from, Cut to) {
    if (size() == 0) {
      return new Cover(from, to, 0, 0, 0, true, shape.listsMissing());
    }
    int first = shape.singleValued() ? nearest(from) : ceiling(from);
    int end = shape.singleValued() ? nearest(to) : floor(to);
    boolean direct = true;
    boolean complement = shape.listsMissing();
    for (int i = 0; i < size(); i++) {
      if (heavy.get(i)) {
        boolean inside = first <= i && i < end;
        direct &= !inside;
        complement &= inside;
      }
    }
    return new Cover(
        from, to, first, end, distance(from, first) + distance(to, end), direct, complement);
  }

  private int ceiling(Cut cut) {
    int boundary = 0;
    while (cuts.get(boundary).rank() < cut.rank()) {
      boundary++;
    }
    return boundary;
  }

  private int floor(Cut cut) {
    int above = ceiling(cut);
    return distance(cut, above) == 0 ? above : above - 1;
  }

  private int nearest(Cut cut) {
    int below = floor(cut);
    int above = ceiling(cut);
    return distance(cut, below) <= distance(cut, above) ? below : above;
  }

  private long distance(Cut cut, int boundary) {
    return Math.abs((long) cuts.get(boundary).rank() - cut.rank());
  }
}
