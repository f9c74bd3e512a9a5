package io.rangesecondary.level;

import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bitmaps of the top level, block by block. Bitmap {@code i} holds the documents of {@link
 * TopLevel#span} nodes from node {@code i} on. One that is empty or full in a block is only
 * flagged, so clustered data stores and reads almost none.
 */
public final class TopBitmaps {
  /** The most bitmaps that a top level can have. */
  public static final int MAX_BITMAPS = Long.SIZE;

  private TopBitmaps() {}

  /**
   * A block's bitmaps.
   *
   * @param pointer the address of the first stored one
   * @param stored has bit i set if bitmap i is stored
   * @param full has bit i set if bitmap i holds every document of the block
   */
  public record Slot(long pointer, long stored, long full) {}

  /** Writes the bitmaps of one block after another. */
  public static final class Writer {
    private final IndexOutput out;
    private final TopLevel top;
    private final long[][] nodes;

    /** Appends to {@code out}. */
    public Writer(IndexOutput out, TopLevel top) {
      this.out = out;
      this.top = top;
      nodes = new long[top.size()][Blocks.WORDS];
    }

    /** Adds a document of the current block to a top node. */
    public void add(int node, int offset) {
      nodes[node][offset >>> 6] |= 1L << offset;
    }

    /** Ends the current block, which has {@code size} documents. */
    public Slot finish(int size) throws IOException {
      long pointer = out.getFilePointer();
      if (top.size() == 0) {
        return new Slot(pointer, 0, 0);
      }
      long stored = 0;
      long full = 0;
      long[] words = new long[Blocks.WORDS];
      FixedBitSet window = new FixedBitSet(words, Blocks.SIZE);
      ByteBuffer bytes =
          ByteBuffer.allocate(FixedBitSet.bits2words(size) * Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int last = 0; last < top.size(); last++) {
        int first = last - top.span() + 1;
        if (first > 0) {
          Blocks.andNot(words, nodes[first - 1]);
        }
        Blocks.or(words, nodes[last]);
        int count = first < 0 ? 0 : window.cardinality();
        if (count == size) {
          full |= 1L << first;
        } else if (count > 0) {
          stored |= 1L << first;
          bytes.asLongBuffer().put(words, 0, FixedBitSet.bits2words(size));
          out.writeBytes(bytes.array(), bytes.capacity());
        }
      }
      for (long[] node : nodes) {
        Arrays.fill(node, 0L);
      }
      return new Slot(pointer, stored, full);
    }
  }

  private enum Operation {
    OR,
    AND,
    AND_NOT
  }

  /**
   * How to make a run of top nodes: load one bitmap, and apply an operation with each of some
   * others. A single-valued field never needs more than one other.
   */
  public static final class Recipe {
    private final int first;
    private final Operation operation;
    private final long others;

    private Recipe(int first, Operation operation, long others) {
      this.first = first;
      this.operation = operation;
      this.others = others;
    }

    /** Returns the recipe for the nodes {@code [from, to)}. */
    public static Recipe of(TopLevel top, int from, int to) {
      int span = top.span();
      if (to - from >= span) {
        long others = 0;
        for (int last = to - span; last > from; last -= span) {
          others |= 1L << last;
        }
        return new Recipe(from, Operation.OR, others);
      } else if (to < top.bitmaps()) {
        return new Recipe(from, Operation.AND_NOT, 1L << to);
      } else if (from >= span) {
        return new Recipe(to - span, Operation.AND_NOT, 1L << (from - span));
      }
      return new Recipe(from, Operation.AND, 1L << (to - span));
    }

    private long mask() {
      return 1L << first | others;
    }

    /** Returns how many bitmaps it reads in a block, at most. */
    public int reads() {
      return Long.bitCount(mask());
    }

    /** Returns how many bitmaps it reads in the given block. */
    public int reads(Slot block) {
      return Long.bitCount(mask() & block.stored);
    }

    /** For a block in which it reads nothing, returns whether the run holds every document. */
    public boolean isFull(Slot block) {
      return switch (operation) {
        case OR -> (block.full & mask()) != 0;
        case AND -> (block.full & mask()) == mask();
        case AND_NOT -> (block.full & mask()) == 1L << first;
      };
    }
  }

  /** Reads runs of top nodes. Not thread-safe. */
  public static final class Reader {
    private final IndexInput in;
    private long @Nullable [] scratch;

    /** Reads from {@code in}. */
    public Reader(IndexInput in) {
      this.in = in;
    }

    /** Overwrites {@code words} with a run's documents in a block of {@code size} documents. */
    public void read(Slot block, int size, Recipe recipe, long[] words) throws IOException {
      long others = recipe.others;
      int second = others == 0 ? recipe.first : Long.numberOfTrailingZeros(others);
      long both = 1L << recipe.first | 1L << second;
      // A buffered input would refill its buffer at every step between the two bitmaps.
      if ((block.stored & both) == both
          && in instanceof RandomAccessInput memory
          && !(in instanceof BufferedIndexInput)) {
        int length = FixedBitSet.bits2words(size);
        long left = pointer(block, length, recipe.first);
        combine(memory, left, pointer(block, length, second), length, recipe.operation, words);
        others &= others - 1;
      } else {
        load(block, size, recipe.first, words);
      }
      for (; others != 0; others &= others - 1) {
        if (scratch == null) {
          scratch = new long[Blocks.WORDS];
        }
        load(block, size, Long.numberOfTrailingZeros(others), scratch);
        switch (recipe.operation) {
          case OR -> Blocks.or(words, scratch);
          case AND -> Blocks.and(words, scratch);
          case AND_NOT -> Blocks.andNot(words, scratch);
        }
      }
    }

    /** Reading both bitmaps where they lie takes half as long as copying them first. */
    private static void combine(
        RandomAccessInput in, long left, long right, int length, Operation operation, long[] words)
        throws IOException {
      // By De Morgan's law, one loop serves all three operations.
      long negateRight = operation == Operation.AND ? 0 : -1;
      long negateRest = operation == Operation.OR ? -1 : 0;
      for (int i = 0; i < length; i++) {
        long one = in.readLong(left + (long) i * Long.BYTES) ^ negateRest;
        long other = in.readLong(right + (long) i * Long.BYTES) ^ negateRight;
        words[i] = (one & other) ^ negateRest;
      }
      Arrays.fill(words, length, Blocks.WORDS, 0L);
    }

    private void load(Slot block, int size, int bitmap, long[] words) throws IOException {
      long bit = 1L << bitmap;
      if ((block.stored & bit) == 0) {
        Blocks.fill(words, (block.full & bit) == 0 ? 0 : size);
        return;
      }
      int length = FixedBitSet.bits2words(size);
      in.seek(pointer(block, length, bitmap));
      in.readLongs(words, 0, length);
      Arrays.fill(words, length, Blocks.WORDS, 0L);
    }

    private static long pointer(Slot block, int length, int bitmap) {
      int earlier = Long.bitCount(block.stored & ((1L << bitmap) - 1));
      return block.pointer + (long) earlier * length * Long.BYTES;
    }
  }
}
