package io.rangesecondary.count;

import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Blocks;
import java.io.IOException;

/** Narrows matches to one bucket, so that another field can be counted inside it. */
public final class Narrowing {
  private Narrowing() {}

  /** Returns the matches that have a value from {@code low} to {@code high}, both inclusive. */
  public static Matches between(SegmentField field, Matches matches, long low, long high)
      throws IOException {
    Matches.Builder kept = new Matches.Builder(matches.maxDoc());
    for (int block = 0; block < matches.blocks() && low <= high; block++) {
      if (matches.count(block) > 0) {
        kept.bitmap(block, byDocValues(field, matches, block, low, high));
      }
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
