package io.rangesecondary.count;

import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.RangeMask;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import java.util.BitSet;

/** Narrows matches to one bucket, so that another field can be counted inside it. */
public final class Narrowing {
  private Narrowing() {}

  /** Returns the matches that have a value from {@code low} to {@code high}, both inclusive. */
  public static Matches between(SegmentField field, Matches matches, long low, long high)
      throws IOException {
    Matches.Builder kept = new Matches.Builder(matches.maxDoc());
    BitSet open = new BitSet();
    for (int block = 0; block < matches.blocks() && low <= high; block++) {
      if (matches.count(block) == 0) {
        continue;
      }
      long min = field.hasTree() ? field.tree().blocks().min(block) : Long.MIN_VALUE;
      long max = field.hasTree() ? field.tree().blocks().max(block) : Long.MAX_VALUE;
      if (max < low || min > high) {
        field.markTreeUsed();
      } else if (field.hasTree() && field.dense() && low <= min && max <= high) {
        field.markTreeUsed();
        kept.copy(block, matches);
      } else {
        open.set(block);
      }
    }
    RangeMask mask =
        field.hasTree() && Costs.values(matches.inBlocks(open::get)) > RangeMask.SETUP
            ? new RangeMask(field, matches, low, high)
            : null;
    for (int block = open.nextSetBit(0); block >= 0; block = open.nextSetBit(block + 1)) {
      kept.bitmap(
          block,
          mask != null && mask.pays(block)
              ? mask.apply(block)
              : byDocValues(field, matches, block, low, high));
    }
    return kept.build();
  }

  private static long[] byDocValues(
      SegmentField field, Matches matches, int block, long low, long high) throws IOException {
    long[] words = new long[Blocks.WORDS];
    field.read(
        matches,
        block,
        (docs, values, size) -> {
          for (int i = 0; i < size; i++) {
            long inside = Long.compareUnsigned(values[i] - low, high - low) <= 0 ? 1 : 0;
            words[(docs[i] >>> 6) & (Blocks.WORDS - 1)] |= inside << docs[i];
          }
        });
    return words;
  }
}
