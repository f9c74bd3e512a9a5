package io.rangesecondary.source;

import io.rangesecondary.level.Stripes;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cover;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Recipe;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.TopLevel;
import io.rangesecondary.tree.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to make a range's documents: start from some base, and flip the pairs of up to two parts
 * of the lists.
 *
 * @param base what the block starts from
 * @param recipe its top nodes, if it starts from those
 * @param parts the pairs to flip
 * @param work the {@link Work} over all blocks
 * @param bytes about how many bytes that reads
 */
record Route(Base base, @Nullable Recipe recipe, List<Span> parts, long work, long bytes) {
  enum Base {
    /** No document: the range is listed. */
    NONE,
    /** Every document: the complement is listed, with the documents that have no value. */
    ALL,
    /** The run of top nodes nearest to the range: its edges are listed. */
    TOP
  }

  static Route list(Stripes stripes, Span span) {
    return of(stripes, Base.NONE, null, List.of(span), 0, 0);
  }

  /** Only for a tree that lists its documents without a value. */
  static Route complement(Stripes stripes, Span span) {
    Cut start = stripes.start(0);
    Cut end = stripes.start(stripes.size());
    return of(
        stripes,
        Base.ALL,
        null,
        List.of(new Span(start, span.from()), new Span(span.to(), end)),
        stripes.workBefore(stripes.size() + 1) - stripes.work(start, end),
        stripes.bytes() - stripes.bytes(start, end));
  }

  /** Returns null if the range is narrower than a top node. */
  static @Nullable Route top(TreeReader tree, Span span) {
    TopLevel top = tree.top();
    Cover cover = top.cover(span);
    if (cover.isEmpty()) {
      return null;
    }
    Recipe recipe = Recipe.of(top, cover.first(), cover.end());
    return of(
        tree.stripes(),
        Base.TOP,
        recipe,
        List.of(
            between(span.from(), top.cuts().get(cover.first())),
            between(span.to(), top.cuts().get(cover.end()))),
        (long) recipe.reads() * Work.BITMAP * tree.shape().blocks(),
        tree.bitmaps().bytes(recipe.mask()));
  }

  private static Span between(Cut one, Cut other) {
    return one.rank() <= other.rank() ? new Span(one, other) : new Span(other, one);
  }

  private static Route of(
      Stripes stripes,
      Base base,
      @Nullable Recipe recipe,
      List<Span> parts,
      long work,
      long bytes) {
    for (Span part : parts) {
      work += stripes.work(part.from(), part.to());
      bytes += stripes.bytes(part.from(), part.to());
    }
    return new Route(base, recipe, parts, work, bytes);
  }

  /**
   * Returns the quicker of two routes that stay within a budget, or else the one that reads less.
   */
  Route better(@Nullable Route other, long budget) {
    if (other == null) {
      return this;
    }
    boolean affordable = Math.max(bytes, other.bytes) <= budget;
    return (affordable ? work <= other.work : bytes <= other.bytes) ? this : other;
  }
}
