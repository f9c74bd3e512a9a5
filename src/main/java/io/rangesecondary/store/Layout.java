package io.rangesecondary.store;

import io.rangesecondary.level.HashedSets;
import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.level.XorHash;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.Summary;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.MathUtil;

/**
 * What a reader keeps on the heap about one stored tree: a few hundred bytes.
 *
 * @param top the top level, and through it the tree's shape
 * @param values facts about the field's values
 * @param nodes the number of middle nodes
 * @param nodeTable the address of their table
 * @param blockTable the address of the block table
 * @param listBytes the bytes in all document lists
 * @param hasRuns whether any list is stored as runs
 * @param hashed the hashed sets, narrowest first
 * @param length the bytes in the whole tree; addresses count from its start
 */
public record Layout(
    TopLevel top,
    Summary values,
    int nodes,
    long nodeTable,
    long blockTable,
    long listBytes,
    boolean hasRuns,
    List<HashedSets> hashed,
    long length) {

  /** Returns the weights that the tree is balanced to. */
  public Shape shape() {
    return top.shape();
  }

  public void write(DataOutput meta) throws IOException {
    meta.writeVInt(shape().docCount());
    meta.writeVInt(shape().pairs());
    meta.writeVInt(top.size());
    for (int i = 0; i < top.size(); i++) {
      meta.writeVInt(top.cuts().get(i).node());
      meta.writeVInt(top.cuts().get(i).rank());
      meta.writeByte((byte) (top.heavy().get(i) ? 1 : 0));
    }
    meta.writeVInt(nodes);
    meta.writeZLong(values.min());
    meta.writeZLong(values.max());
    meta.writeVInt(values.distinct());
    meta.writeLong(Double.doubleToLongBits(values.entropy()));
    meta.writeVLong(nodeTable);
    meta.writeVLong(blockTable);
    meta.writeVLong(listBytes);
    meta.writeByte((byte) (hasRuns ? 1 : 0));
    meta.writeVInt(hashed.size());
    for (HashedSets sets : hashed) {
      meta.writeVInt(sets.hash().width());
      meta.writeLong(sets.hash().multiplier());
      meta.writeLong(sets.hash().addend());
      meta.writeVLong(sets.table());
      meta.writeVInt(sets.chunks());
    }
    meta.writeVLong(length);
  }

  public static Layout read(DataInput meta, int maxDoc) throws IOException {
    int docCount = readBounded(meta, "document count", 0, maxDoc);
    int pairs = readBounded(meta, "value count", docCount, TreeWriter.MAX_PAIRS);
    int topNodes = readBounded(meta, "top node count", 0, 2 * TopBitmaps.MAX_BITMAPS - 1);
    List<Cut> cuts = new ArrayList<>();
    List<Boolean> heavy = new ArrayList<>();
    for (int i = 0; i < topNodes; i++) {
      cuts.add(new Cut(readBounded(meta, "node", i, pairs), readBounded(meta, "rank", i, pairs)));
      heavy.add(meta.readByte() != 0);
    }
    int nodes = readBounded(meta, "node count", topNodes, pairs);
    if (topNodes > 0) {
      cuts.add(new Cut(nodes, pairs));
    }
    return new Layout(
        new TopLevel(new Shape(maxDoc, docCount, pairs), List.copyOf(cuts), List.copyOf(heavy)),
        new Summary(
            meta.readZLong(),
            meta.readZLong(),
            readBounded(meta, "distinct count", nodes, pairs),
            Double.longBitsToDouble(meta.readLong())),
        nodes,
        meta.readVLong(),
        meta.readVLong(),
        meta.readVLong(),
        meta.readByte() != 0,
        readHashed(meta, maxDoc, nodes),
        meta.readVLong());
  }

  private static List<HashedSets> readHashed(DataInput meta, int maxDoc, int nodes)
      throws IOException {
    List<HashedSets> hashed = new ArrayList<>();
    int widest = Math.min(HashedSets.MAX_WIDTH, MathUtil.log(maxDoc, 2));
    for (int i = readBounded(meta, "hash count", 0, HashedSets.MAX_WIDTHS); i > 0; i--) {
      XorHash hash =
          new XorHash(readBounded(meta, "hash width", 6, widest), meta.readLong(), meta.readLong());
      hashed.add(new HashedSets(hash, meta.readVLong(), readBounded(meta, "chunks", 0, nodes)));
    }
    return List.copyOf(hashed);
  }

  /** Reads a number that sizes a loop or an array, before any checksum has vouched for it. */
  static int readBounded(DataInput meta, String what, int min, int max) throws IOException {
    int value = meta.readVInt();
    if (value < min || value > max) {
      throw new CorruptIndexException(
          "invalid " + what + ": " + value + " is outside [" + min + ", " + max + "]", meta);
    }
    return value;
  }
}
