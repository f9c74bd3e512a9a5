package io.rangesecondary.count;

import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.source.BlockSource;
import io.rangesecondary.source.Sources;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Intervals;
import io.rangesecondary.tree.Work;
import java.io.IOException;
import java.util.BitSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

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
    if (field.hasTree()) {
      byTree(field, matches, Intervals.of(low, high), open, kept);
    }
    for (int block = open.nextSetBit(0); block >= 0; block = open.nextSetBit(block + 1)) {
      kept.bitmap(block, byDocValues(field, matches, block, low, high));
    }
    return kept.build();
  }

  /** Takes those of the open blocks in which the range is cheaper than the doc values. */
  private static void byTree(
      SegmentField field, Matches matches, Intervals range, BitSet open, Matches.Builder kept)
      throws IOException {
    if (Costs.values(matches.inBlocks(open::get)) < 2 * (Costs.CUT + Costs.PLACE)) {
      return;
    }
    BlockSource source = Sources.of(field.structure(), range, 0);
    long perBlock = source.work() / matches.blocks() + Work.BITMAP;
    DocIdSetIterator docs = source.iterator();
    for (int block = open.nextSetBit(0); block >= 0; block = open.nextSetBit(block + 1)) {
      if (perBlock + Costs.words(matches, block) < Costs.values(matches.count(block))) {
        field.checkCancelled();
        field.markTreeUsed();
        int base = block << Blocks.SHIFT;
        if (docs.docID() < base) {
          docs.advance(base);
        }
        FixedBitSet bits = new FixedBitSet(Blocks.SIZE);
        docs.intoBitSet(base + Blocks.size(matches.maxDoc(), block), bits, base);
        Blocks.and(bits.getBits(), matches.words(block));
        kept.bitmap(block, bits.getBits());
        open.clear(block);
      }
    }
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
