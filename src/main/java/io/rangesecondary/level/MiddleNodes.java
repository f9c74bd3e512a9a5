package io.rangesecondary.level;

import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Node;
import io.rangesecondary.tree.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;

/**
 * The middle nodes and their leaves, which turn a value into a position in each block's {@link
 * DocLists list of documents}.
 *
 * <p>A node stores its {@link Dictionary}, the position at which it starts in each block, and its
 * leaves: the block of each of its pairs, in value order. A cut inside a node is the node's start
 * plus the leaves before the cut. The leaves hold the high bits of a document and the lists hold
 * the low 16, so together they take lg n bits a pair.
 */
public final class MiddleNodes {
  private static final int ROW_BYTES = 4 * Long.BYTES + 2 * Integer.BYTES;

  private MiddleNodes() {}

  /** A row of the node table. The last row marks the end, and has only a rank and positions. */
  private record Row(Node node, long positions, long dictionary, long leaves) {}

  /** Cuts a field's values, given in ascending order, into nodes and writes them. */
  public static final class Writer {
    private final IndexOutput out;
    private final Frame.Writer frames;
    private final Dictionary.Writer dictionary;
    private final int nodeWeight;
    private final int heavyWeight;
    private final List<Row> rows = new ArrayList<>();
    private final long[] positions;
    private long positionsPointer;
    private long[] leaves = new long[0];
    private int rank;
    private int weight;
    private double weightedLogs;

    /** Starts the nodes of a tree of the given shape. */
    public Writer(IndexOutput out, Shape shape) throws IOException {
      this.out = out;
      frames = new Frame.Writer(out);
      dictionary = new Dictionary.Writer(out, frames);
      nodeWeight = shape.nodeWeight();
      heavyWeight = shape.heavyWeight();
      positions = new long[shape.blocks()];
      positionsPointer = frames.write(positions, 0, positions.length);
    }

    /** Adds a value that has {@code counts[i]} pairs in {@code blocks[i]}, for i below size. */
    public void add(long value, int[] blocks, int[] counts, int size) throws IOException {
      int valueWeight = 0;
      for (int i = 0; i < size; i++) {
        valueWeight += counts[i];
      }
      if (valueWeight > 1) {
        weightedLogs += valueWeight * Math.log(valueWeight);
      }
      if (valueWeight >= nodeWeight) {
        finishNode();
      } else {
        addLeaves(blocks, counts, size, valueWeight);
      }
      if (valueWeight < heavyWeight) {
        for (int i = 0; i < size; i++) {
          positions[blocks[i]] += counts[i];
        }
      }
      dictionary.add(value, valueWeight);
      weight += valueWeight;
      if (weight >= nodeWeight) {
        finishNode();
      }
    }

    private void addLeaves(int[] blocks, int[] counts, int size, int valueWeight) {
      if (leaves.length < weight + valueWeight) {
        leaves = ArrayUtil.grow(leaves, weight + valueWeight);
      }
      for (int i = 0, next = weight; i < size; i++) {
        for (int end = next + counts[i]; next < end; next++) {
          leaves[next] = blocks[i];
        }
      }
    }

    private void finishNode() throws IOException {
      if (weight == 0) {
        return;
      }
      Node node = new Node(dictionary.first(), rank, weight, dictionary.size());
      rows.add(
          node.distinct() == 1
              ? new Row(node, positionsPointer, 0, 0)
              : new Row(
                  node, positionsPointer, dictionary.write(), frames.write(leaves, 0, weight)));
      positionsPointer = frames.write(positions, 0, positions.length);
      rank += weight;
      weight = 0;
      dictionary.clear();
    }

    /** Writes the node table, and returns its address. */
    public long finish() throws IOException {
      finishNode();
      long table = out.getFilePointer();
      for (Row row : rows) {
        write(row);
      }
      write(new Row(new Node(0, rank, 0, 0), positionsPointer, 0, 0));
      return table;
    }

    private void write(Row row) throws IOException {
      out.writeLong(row.node.minValue());
      out.writeInt(row.node.rank());
      out.writeInt(row.node.distinct());
      out.writeLong(row.positions);
      out.writeLong(row.dictionary);
      out.writeLong(row.leaves);
    }

    /** Returns the finished nodes. */
    public List<Node> nodes() {
      return rows.stream().map(Row::node).toList();
    }

    /** Returns the zeroth-order entropy of the finished nodes' values, in bits a pair. */
    public double entropy() {
      return rank == 0 ? 0 : Math.max(0, (Math.log(rank) - weightedLogs / rank) / Math.log(2));
    }
  }

  /** Finds cuts and their positions. Not thread-safe. */
  public static final class Reader {
    private final IndexInput in;
    private final Frame.Reader frame;
    private final Dictionary.Reader dictionary;
    private final Shape shape;
    private final long table;
    private final int size;

    /** Reads the {@code size} nodes whose table is at the given address. */
    public Reader(IndexInput in, Shape shape, long table, int size) {
      this.in = in;
      this.shape = shape;
      this.table = table;
      this.size = size;
      frame = new Frame.Reader(in);
      dictionary = new Dictionary.Reader(in, frame);
    }

    /** Returns the cut before the first value that is at least {@code value}. */
    public Cut before(long value) throws IOException {
      int index = Dictionary.lastBelow(in, table, ROW_BYTES, size, value);
      if (index < 0) {
        return new Cut(0, 0);
      }
      Row row = row(index);
      Node node = row.node;
      int below =
          node.distinct() == 1
              ? node.weight()
              : dictionary.rank(row.dictionary, node.distinct(), value);
      if (below <= 0 || below > node.weight()) {
        throw new CorruptIndexException("a rank lies outside node " + index, in);
      }
      return new Cut(below == node.weight() ? index + 1 : index, node.rank() + below);
    }

    /** Returns the cut after the last value that is at most {@code value}. */
    public Cut after(long value) throws IOException {
      return value == Long.MAX_VALUE ? new Cut(size, shape.pairs()) : before(value + 1);
    }

    /** Returns, for each block, how many entries of its list are left of the cut. */
    public int[] positions(Cut cut) throws IOException {
      Row row = row(cut.node());
      int offset = cut.rank() - row.node.rank();
      int[] positions;
      if (offset <= row.node.weight() / 2) {
        positions = start(row);
        countLeaves(row, 0, offset, 1, positions);
      } else {
        positions = start(row(cut.node() + 1));
        countLeaves(row, offset, row.node.weight(), -1, positions);
      }
      return positions;
    }

    /** Like {@link #positions(Cut)}, but cheaper if an earlier cut with known positions is near. */
    public int[] positions(Cut cut, Cut earlier, int[] known) throws IOException {
      if (cut.node() != earlier.node() || cut.rank() - earlier.rank() > shape.nodeWeight() / 4) {
        return positions(cut);
      }
      Row row = row(cut.node());
      int[] positions = known.clone();
      countLeaves(
          row, earlier.rank() - row.node.rank(), cut.rank() - row.node.rank(), 1, positions);
      return positions;
    }

    private int[] start(Row row) throws IOException {
      int[] positions = new int[shape.blocks()];
      read(row.positions, positions);
      return positions;
    }

    private void read(long pointer, int[] numbers) throws IOException {
      frame.open(pointer, numbers.length);
      for (int from = 0; from < numbers.length; from += Frame.CHUNK) {
        int count = Math.min(Frame.CHUNK, numbers.length - from);
        frame.load(from, count);
        for (int i = 0; i < count; i++) {
          numbers[from + i] = (int) frame.get(i);
        }
      }
    }

    private void countLeaves(Row row, int from, int to, int step, int[] positions)
        throws IOException {
      if (from == to) {
        return;
      }
      frame.open(row.leaves, row.node.weight());
      for (; from < to; from += Frame.CHUNK) {
        int count = Math.min(Frame.CHUNK, to - from);
        frame.load(from, count);
        for (int i = 0; i < count; i++) {
          positions[(int) frame.get(i)] += step;
        }
      }
    }

    /** Returns a node. */
    public Node node(int index) throws IOException {
      return row(index).node;
    }

    /** Reads the values, weights and leaves of a node that has several values. */
    public void read(int index, long[] values, int[] weights, int[] leaves) throws IOException {
      Row row = row(index);
      dictionary.read(row.dictionary, values, weights);
      read(row.leaves, leaves);
    }

    private Row row(int index) throws IOException {
      long pointer = table + (long) index * ROW_BYTES;
      int end = shape.pairs();
      if (index < size) {
        in.seek(pointer + ROW_BYTES + Long.BYTES);
        end = in.readInt();
      }
      in.seek(pointer);
      long minValue = in.readLong();
      int rank = in.readInt();
      int distinct = in.readInt();
      int weight = end - rank;
      if (rank < 0
          || end < rank
          || end > shape.pairs()
          || distinct < (index < size ? 1 : 0)
          || distinct > weight
          || (distinct > 1 && weight >= 2 * shape.nodeWeight())) {
        throw new CorruptIndexException("invalid weights in node " + index, in);
      }
      return new Row(
          new Node(minValue, rank, weight, distinct), in.readLong(), in.readLong(), in.readLong());
    }
  }
}
