package io.rangesecondary.tree;

/**
 * The pairs between two cuts.
 *
 * @param from the start
 * @param to the end
 */
public record Span(Cut from, Cut to) {
  /** Holds no pair. */
  public static final Span EMPTY = new Span(new Cut(0, 0), new Cut(0, 0));

  /** Returns the number of pairs: the paper's z. */
  public int weight() {
    return to.rank() - from.rank();
  }
}
