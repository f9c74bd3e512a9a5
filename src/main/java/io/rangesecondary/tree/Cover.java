package io.rangesecondary.tree;

/**
 * The nodes that answer a range: a run of top nodes, and at each end an <em>edge</em> from the
 * levels below that makes up the difference.
 *
 * @param from the start of the range
 * @param to the end of the range
 * @param firstTop the first top node of the run
 * @param endTop the top node after the run
 * @param edgeWeight the pairs in both edges, if the run is not empty
 * @param direct whether the middle level alone lists the range
 * @param complement whether the middle level alone lists every document outside the range
 */
public record Cover(
    Cut from,
    Cut to,
    int firstTop,
    int endTop,
    long edgeWeight,
    boolean direct,
    boolean complement) {

  /** Returns the number of pairs in the range: the paper's z. */
  public int weight() {
    return to.rank() - from.rank();
  }

  /** Returns whether there is a run of top nodes to read. */
  public boolean hasTop() {
    return firstTop < endTop;
  }
}
