package io.rangesecondary.count;

import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.matches.ListCounter;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Recipe;
import io.rangesecondary.tree.TopLevel;
import io.rangesecondary.tree.Work;
import java.io.IOException;
import java.util.BitSet;

/**
 * Counts the matches left of the top level's boundaries, in a single-valued field.
 *
 * <p>The first bitmap holds the left half of the nodes. Once the matches are split by it, any
 * boundary takes one more bitmap: the one that starts there, or the one that ends there.
 */
final class TopCounter {
  /** Splitting the matches takes as long as reading this many bitmaps. */
  private static final int SPLIT_BITMAPS = 2;

  private static final Recipe LEFT_HALF = new Recipe(0, Recipe.Operation.OR, 0);

  private TopCounter() {}

  /** Returns whether a field has boundaries to count at. */
  static boolean exists(SegmentField field) throws IOException {
    return field.shape().singleValued() && field.tree().top().size() > 0;
  }

  private static boolean isFree(SegmentField field, int boundary) throws IOException {
    return boundary == 0 || (field.dense() && boundary == field.tree().top().size());
  }

  /** Returns the cost of a boundary, and unless another has paid for that, of the split. */
  static long cost(SegmentField field, int boundary, boolean split) throws IOException {
    return isFree(field, boundary)
        ? 0
        : (long) Work.BITMAP * field.shape().blocks() * (split ? 1 : 1 + SPLIT_BITMAPS);
  }

  /** Returns counts by boundary, of which only the wanted ones are filled in. */
  static int[] count(SegmentField field, Matches matches, ListCounter lists, BitSet wanted)
      throws IOException {
    TopLevel top = field.tree().top();
    int span = top.span();
    int[] counts = new int[top.size() + 1];
    BitSet read = new BitSet();
    long mask = 1;
    for (int at = wanted.nextSetBit(1); at >= 0; at = wanted.nextSetBit(at + 1)) {
      if (isFree(field, at)) {
        counts[at] = matches.count();
      } else {
        read.set(at);
        mask |= 1L << (at < span ? at : at - span);
      }
    }
    if (read.isEmpty()) {
      return counts;
    }
    TopBitmaps.Reader bitmaps = field.tree().bitmaps();
    bitmaps.prefetch(mask, 0, matches.blocks());
    long[] half = new long[Blocks.WORDS];
    for (int block = 0; block < matches.blocks(); block++) {
      if (matches.count(block) == 0) {
        continue;
      }
      field.checkCancelled();
      long[] words = lists.words(block);
      bitmaps.read(block, LEFT_HALF, half);
      int left = Blocks.countBoth(half, words);
      Blocks.and(half, words);
      int at = read.nextSetBit(0);
      for (; at >= 0 && at <= span; at = read.nextSetBit(at + 1)) {
        counts[at] += at == span ? left : left - bitmaps.count(block, at, half);
      }
      if (at >= 0) {
        Blocks.xor(half, words);
      }
      for (; at >= 0; at = read.nextSetBit(at + 1)) {
        counts[at] += left + bitmaps.count(block, at - span, half);
      }
    }
    return counts;
  }
}
