package io.rangesecondary.source;

import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import org.apache.lucene.search.AbstractDocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** Iterates over a {@link BlockSource}, and computes only the blocks that it lands in. */
public final class BlockIterator extends AbstractDocIdSetIterator {
  private final BlockSource source;
  private final long[] words = new long[Blocks.WORDS];
  private final FixedBitSet bits = new FixedBitSet(words, Blocks.SIZE);
  private final long cost;

  private int base;
  private int end;
  private int count;

  /** Where the documents that {@link #words} describes end: {@link #end}, or 0 if it is stale. */
  private int wordsEnd;

  BlockIterator(BlockSource source) {
    this.source = source;
    cost = source.cost();
  }

  private void load(int block) throws IOException {
    base = block << Blocks.SHIFT;
    end = base + Blocks.size(source.maxDoc, block);
    count = source.fill(block, words);
    wordsEnd = count == 0 || isFull() ? 0 : end;
  }

  /** Returns the first document of the current block. */
  public int blockBase() {
    return base;
  }

  /** Returns the document after the current block. */
  public int blockEnd() {
    return end;
  }

  /** Returns the number of matches in the current block, or {@link BlockSource#UNKNOWN}. */
  public int blockCount() {
    return count;
  }

  /** Returns whether every document of the current block matches. */
  public boolean isFull() {
    return count == end - base;
  }

  /** Returns the current block's matches. A caller who changes them must then leave the block. */
  public FixedBitSet blockBits() {
    if (isFull()) {
      Blocks.fill(words, count);
    }
    return bits;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    if (target < wordsEnd) {
      long word = words[(target >>> 6) & (Blocks.WORDS - 1)] >>> target;
      if (word != 0) {
        doc = target + Long.numberOfTrailingZeros(word);
        return doc;
      }
    }
    doc = find(target);
    return doc;
  }

  private int find(int target) throws IOException {
    for (; target < source.maxDoc; target = end) {
      if (target >= end) {
        load(target >>> Blocks.SHIFT);
      }
      if (isFull()) {
        return target;
      }
      int offset = count == 0 ? NO_MORE_DOCS : bits.nextSetBit(target - base);
      if (offset != NO_MORE_DOCS) {
        return base + offset;
      }
    }
    return NO_MORE_DOCS;
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    // Callers may name an upTo past the bit set's end, if they know that nothing matches there.
    int limit = (int) Math.min(upTo, (long) offset + bitSet.length());
    while (doc < limit) {
      int stop = Math.min(limit, end);
      if (isFull()) {
        bitSet.set(doc - offset, stop - offset);
      } else {
        FixedBitSet.orRange(bits, doc - base, bitSet, doc - offset, stop - doc);
      }
      advance(stop);
    }
    super.intoBitSet(upTo, bitSet, offset);
  }

  @Override
  public int docIDRunEnd() {
    if (isFull()) {
      return end;
    }
    int word = (doc - base) >>> 6;
    long clear = ~words[word] & (-1L << doc);
    while (clear == 0 && ++word < Blocks.WORDS) {
      clear = ~words[word];
    }
    return clear == 0 ? end : base + (word << 6) + Long.numberOfTrailingZeros(clear);
  }

  @Override
  public long cost() {
    return cost;
  }
}
