package io.rangesecondary.source;

import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** The documents of a segment that are not in another source. */
public final class ComplementSource extends BlockSource {
  private final BlockSource source;

  public ComplementSource(BlockSource source) {
    super(source.maxDoc);
    this.source = source;
  }

  /** Returns the cost of the complement of a set, given its cost and its count or UNKNOWN. */
  public static long cost(long cost, int count, int maxDoc) {
    // A cost may be far too high, and a complement that claimed to be rare would be made to lead.
    return count != UNKNOWN ? maxDoc - count : Math.max(maxDoc - cost, Math.ceilDiv(maxDoc, 8));
  }

  @Override
  public long cost() {
    return cost(source.cost(), source.count(), maxDoc);
  }

  @Override
  public long work() {
    return source.work();
  }

  @Override
  public void prefetch() throws IOException {
    source.prefetch();
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    int size = Blocks.size(maxDoc, block);
    int count = source.fill(block, words);
    if (count != 0 && count != size) {
      new FixedBitSet(words, Blocks.SIZE).flip(0, size);
    }
    return count == UNKNOWN ? UNKNOWN : size - count;
  }
}
