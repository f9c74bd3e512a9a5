package io.rangesecondary.matches;

import io.rangesecondary.source.BlockSource;
import io.rangesecondary.source.Sources;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Intervals;
import io.rangesecondary.tree.Work;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Keeps the matches that have a value in a range of the tree, in one block after another. */
public final class RangeMask {
  /** Finding the range's ends, in {@link Work}. */
  public static final int SETUP = 2 * (Costs.CUT + Costs.PLACE);

  private final SegmentField field;
  private final Matches matches;
  private final BlockSource source;
  private final long workPerBlock;
  private @Nullable DocIdSetIterator docs;

  /** Both bounds are inclusive. */
  public RangeMask(SegmentField field, Matches matches, long low, long high) throws IOException {
    this.field = field;
    this.matches = matches;
    source = Sources.of(field.structure(), Intervals.of(low, high), 0);
    workPerBlock = source.work() / matches.blocks() + Work.BITMAP;
  }

  /** Returns whether masking a block is cheaper than reading its matches' doc values. */
  public boolean pays(int block) {
    return workPerBlock + Costs.words(matches, block) < Costs.values(matches.count(block));
  }

  /** Returns a new bitmap of a block's matches in the range. The blocks must ascend. */
  public long[] apply(int block) throws IOException {
    field.checkCancelled();
    field.markTreeUsed();
    if (docs == null) {
      docs = source.iterator();
    }
    int base = block << Blocks.SHIFT;
    if (docs.docID() < base) {
      docs.advance(base);
    }
    FixedBitSet bits = new FixedBitSet(Blocks.SIZE);
    docs.intoBitSet(base + Blocks.size(matches.maxDoc(), block), bits, base);
    Blocks.and(bits.getBits(), matches.words(block));
    return bits.getBits();
  }
}
