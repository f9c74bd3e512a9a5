package io.rangesecondary.format1;

import io.rangesecondary.level.Bounded;
import io.rangesecondary.level.HashedSets;
import io.rangesecondary.store.Layout;
import io.rangesecondary.store.StoredTree;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.Summary;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;

/**
 * The metadata of a tree in format 1.
 *
 * @param top the top level, and through it the tree's shape
 * @param heavy for each top node, whether it is one value that the lists leave out
 * @param values facts about the field's values
 * @param nodes the number of middle nodes
 * @param nodeTable the address of their table
 * @param blockTable the address of the block table
 * @param listBytes the bytes in all document lists
 * @param hasRuns whether any list is stored as runs
 * @param hashed the hashed sets, narrowest first
 * @param length the bytes in the whole tree; addresses count from its start
 */
public record BlockedLayout(
    TopLevel top,
    List<Boolean> heavy,
    Summary values,
    int nodes,
    long nodeTable,
    long blockTable,
    long listBytes,
    boolean hasRuns,
    List<HashedSets> hashed,
    long length)
    implements Layout {

  /** Reads a tree's metadata. */
  public static Layout read(DataInput meta, int maxDoc) throws IOException {
    Shape shape = Layout.readShape(meta, maxDoc);
    int topNodes = Bounded.read(meta, "top node count", 0, 2 * TopLevel.MAX_BITMAPS - 1);
    List<Cut> cuts = new ArrayList<>();
    List<Boolean> heavy = new ArrayList<>();
    for (int i = 0; i < topNodes; i++) {
      int node = Bounded.read(meta, "node", i, shape.pairs());
      cuts.add(new Cut(node, Bounded.read(meta, "rank", i, shape.pairs())));
      heavy.add(meta.readByte() != 0);
    }
    int nodes = Bounded.read(meta, "node count", topNodes, shape.pairs());
    if (topNodes > 0) {
      cuts.add(new Cut(nodes, shape.pairs()));
    }
    return new BlockedLayout(
        new TopLevel(shape, List.copyOf(cuts)),
        List.copyOf(heavy),
        Layout.readSummary(meta, shape, nodes),
        nodes,
        meta.readVLong(),
        meta.readVLong(),
        meta.readVLong(),
        meta.readByte() != 0,
        HashedSets.readAll(meta, maxDoc, nodes),
        meta.readVLong());
  }

  /** Returns whether the documents without a value follow the others in each list. */
  boolean listsMissing() {
    Shape shape = shape();
    return shape.singleValued() && shape.maxDoc() - shape.docCount() <= shape.maxDoc() / 16;
  }

  @Override
  public StoredTree open(IndexInput data) {
    return new BlockedTree(this, data);
  }
}
