package io.rangesecondary.search;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.util.FixedBitSet;

/** Hands a collector a stretch of a bit set. One instance serves one stretch after another. */
final class BlockStream extends DocIdStream {
  private FixedBitSet bits = new FixedBitSet(0);
  private int base;
  private int from;
  private int to;
  private int remaining;

  /** Moves to the documents in {@code [from, to)}, of which there are {@code count} if known. */
  BlockStream reset(FixedBitSet bits, int base, int from, int to, int count) {
    this.bits = bits;
    this.base = base;
    this.from = from;
    this.to = to;
    remaining = count;
    return this;
  }

  /** Consumes the documents below {@code upTo}, and returns the bit at which they started. */
  private int consume(int upTo) {
    int start = from - base;
    from = Math.clamp(upTo, from, to);
    remaining = BlockSource.UNKNOWN;
    return start;
  }

  @Override
  public void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException {
    int start = consume(upTo);
    if (start < from - base) {
      bits.forEach(start, from - base, base, consumer);
    }
  }

  @Override
  public int count(int upTo) {
    int known = upTo >= to ? remaining : BlockSource.UNKNOWN;
    int start = consume(upTo);
    if (known != BlockSource.UNKNOWN) {
      return known;
    }
    return start < from - base ? bits.cardinality(start, from - base) : 0;
  }

  @Override
  public int intoArray(int upTo, int[] array) {
    int start = consume(upTo);
    int count = start < from - base ? bits.intoArray(start, from - base, base, array) : 0;
    if (count == array.length) {
      from = count == 0 ? base + start : array[count - 1] + 1;
    }
    return count;
  }

  @Override
  public boolean mayHaveRemaining() {
    return from < to;
  }
}
