package io.rangesecondary.tree;

/**
 * The weights that the tree is balanced to.
 *
 * <p>The tree stands over a field's (value, document) pairs in sorted order, and a node's weight is
 * its number of pairs. A segment never changes, so the tree is loaded in bulk: nodes are cut from
 * left to right, and only between two values.
 *
 * @param maxDoc documents in the segment
 * @param docCount documents that have a value
 * @param pairs distinct (value, document) pairs
 */
public record Shape(int maxDoc, int docCount, int pairs) {
  /** A smaller segment has no top level: walking half of its pairs takes a few microseconds. */
  public static final int MIN_DOCS_FOR_TOP_LEVEL = 16_384;

  /** A set that holds one document in this many is no larger as a bitmap than as 16-bit offsets. */
  private static final int BITMAP_DENSITY = 16;

  /** A node stores one count for each block. This many pairs a block make that about a bit each. */
  private static final int PAIRS_PER_BLOCK = 16;

  /** Keeps the fixed bytes of a node small beside its pairs. */
  private static final int MIN_NODE_WEIGHT = 1024;

  /** Bounds the nodes that a writer keeps on the heap, however many values a document has. */
  private static final int FULL_NODES = 4096;

  /**
   * Of two neighbouring top nodes, one has its full weight, so there are at most twice this many
   * and one more. With one bitmap each, they still fit a 64-bit mask.
   */
  private static final int FULL_TOP_NODES = 31;

  /** Returns whether no document has two different values. */
  public boolean singleValued() {
    return pairs == docCount;
  }

  /** Returns the number of document blocks. */
  public int blocks() {
    return Blocks.count(maxDoc);
  }

  /**
   * Returns the weight at which a middle node is full. A value of this weight gets a node to
   * itself, where the tree is pruned: that node has no leaves.
   */
  public int nodeWeight() {
    return Math.max(MIN_NODE_WEIGHT, Math.max(PAIRS_PER_BLOCK * blocks(), pairs / FULL_NODES));
  }

  /**
   * Returns the weight from which a value is <em>heavy</em>. The tree is pruned at its top node, so
   * its documents are in the top level's bitmaps and nowhere below.
   */
  public int heavyWeight() {
    if (maxDoc < MIN_DOCS_FOR_TOP_LEVEL) {
      return Integer.MAX_VALUE;
    }
    return Math.max(maxDoc / BITMAP_DENSITY, Math.ceilDiv(pairs, FULL_TOP_NODES));
  }

  /**
   * Returns whether the documents without a value are listed, as if they held a value above all
   * others. A range is then the complement of the rest, against the whole segment.
   */
  public boolean listsMissing() {
    return singleValued() && maxDoc - docCount <= maxDoc / BITMAP_DENSITY;
  }
}
