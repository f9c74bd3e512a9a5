package io.rangesecondary.weight;

import io.rangesecondary.source.BlockIterator;
import io.rangesecondary.source.BlockSource;
import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Hands a collector that wants every hit a whole block at a time. */
final class BlockBulkScorer extends BulkScorer {
  /** Documents that are masked at a time when only a part of a block is asked for. */
  private static final int WINDOW = 4096;

  private final BlockIterator iterator;
  private final ConstantScoreScorerSupplier standard;
  private final Scorable scorable;
  private final BlockStream stream = new BlockStream();
  private @Nullable FixedBitSet window;
  private @Nullable BulkScorer skipping;

  BlockBulkScorer(BlockIterator iterator, ConstantScoreScorerSupplier standard, float score) {
    this.iterator = iterator;
    this.standard = standard;
    scorable =
        new Scorable() {
          @Override
          public float score() {
            return score;
          }
        };
  }

  @Override
  public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
      throws IOException {
    collector.setScorer(scorable);
    if (skipping == null && collector.competitiveIterator() != null) {
      skipping = standard.bulkScorer();
    }
    if (skipping != null) {
      return skipping.score(collector, acceptDocs, min, max);
    }
    // Whether no match of the current block lies before the current document.
    boolean whole = false;
    if (iterator.docID() < min) {
      iterator.advance(min);
      whole = min <= iterator.blockBase();
    }
    for (int doc = iterator.docID(); doc < max; doc = iterator.docID()) {
      int end = Math.min(max, iterator.blockEnd());
      if (acceptDocs == null) {
        collect(collector, doc, end, whole && end == iterator.blockEnd());
      } else if (end == iterator.blockEnd()) {
        FixedBitSet bits = iterator.blockBits();
        acceptDocs.applyMask(bits, iterator.blockBase());
        collector.collect(stream.reset(bits, iterator.blockBase(), doc, end, BlockSource.UNKNOWN));
      } else {
        collectWindow(collector, acceptDocs, doc, doc + Math.min(WINDOW, end - doc));
        continue;
      }
      iterator.advance(end);
      whole = true;
    }
    return iterator.docID();
  }

  private void collect(LeafCollector collector, int from, int to, boolean whole)
      throws IOException {
    if (iterator.isFull()) {
      collector.collectRange(from, to);
    } else {
      int count = whole ? iterator.blockCount() : BlockSource.UNKNOWN;
      collector.collect(stream.reset(iterator.blockBits(), iterator.blockBase(), from, to, count));
    }
  }

  private void collectWindow(LeafCollector collector, Bits acceptDocs, int from, int to)
      throws IOException {
    if (window == null) {
      window = new FixedBitSet(WINDOW);
    }
    window.clear();
    iterator.intoBitSet(to, window, from);
    acceptDocs.applyMask(window, from);
    collector.collect(stream.reset(window, from, from, to, BlockSource.UNKNOWN));
  }

  @Override
  public long cost() {
    return iterator.cost();
  }
}
