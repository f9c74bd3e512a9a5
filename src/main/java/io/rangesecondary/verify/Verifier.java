package io.rangesecondary.verify;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.level.HashedSets;
import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.store.StoredTree;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Node;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.TopLevel;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Holds a structure against its doc values. It walks every pair of the tree, checks the levels
 * against each other on the way, and compares a 64-bit sum of hashed pairs for each block.
 */
public final class Verifier {
  private interface PairConsumer {
    void accept(long value, int doc);
  }

  private final TreeReader tree;
  private final Shape shape;
  private final TopLevel top;
  private final String where;

  private Verifier(StoredTree stored, String where) {
    tree = stored.reader();
    shape = stored.layout().shape();
    top = stored.layout().top();
    this.where = where;
  }

  /**
   * Holds every level of a field's structure against its doc values.
   *
   * @throws CorruptIndexException if they disagree
   * @throws IllegalArgumentException if the field has no structure in this segment
   */
  public static void verify(LeafReader reader, String field) throws IOException {
    Column column = Column.of(reader, field);
    FieldStructure structure = column == null ? null : column.structure();
    if (column == null || structure == null) {
      throw new IllegalArgumentException("field \"" + field + "\" has no structure");
    }
    SortedNumericDocValues values = column.values();
    String where = "field \"" + field + "\" of " + reader;
    long[] sums = new long[structure.tree().layout().shape().blocks()];
    try {
      new Verifier(structure.tree(), where).addTo(sums, 1);
      FieldStructure.Changes changes = structure.changes();
      if (changes != null) {
        new Verifier(changes.removed(), where).addTo(sums, -1);
        new Verifier(changes.added(), where).addTo(sums, 1);
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException | EOFException e) {
      throw new CorruptIndexException("the structure points outside itself", where, e);
    }
    for (int doc = values.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = values.nextDoc()) {
      long previous = 0;
      for (int i = 0; i < values.docValueCount(); i++) {
        long value = values.nextValue();
        if (i == 0 || value != previous) {
          sums[doc >>> Blocks.SHIFT] -= hash(value, doc);
        }
        previous = value;
      }
    }
    for (int block = 0; block < sums.length; block++) {
      if (sums[block] != 0) {
        throw new CorruptIndexException(
            "the structure and the doc values disagree in the block that starts at document "
                + (block << Blocks.SHIFT),
            where);
      }
    }
  }

  private static long hash(long value, int doc) {
    return new SplittableRandom(new SplittableRandom(doc).nextLong() + value).nextLong();
  }

  private void addTo(long[] sums, int sign) throws IOException {
    for (int node = 0; node < tree.layout().nodes(); node++) {
      forEachPair(node, (value, doc) -> sums[doc >>> Blocks.SHIFT] += sign * hash(value, doc));
    }
    checkBlocks();
    for (HashedSets sets : tree.layout().hashed()) {
      checkHashed(sets);
    }
  }

  private void forEachPair(int index, PairConsumer consumer) throws IOException {
    Node node = tree.nodes().node(index);
    Cut start = new Cut(index, node.rank());
    int[] positions = tree.nodes().positions(start);
    int[] ends = tree.nodes().positions(new Cut(index + 1, node.rank() + node.weight()));
    check(tree.nodes().before(node.minValue()).equals(start), "the nodes are out of order");
    if (node.distinct() == 1) {
      int topNode = top.cuts().indexOf(start);
      boolean heavy = topNode >= 0 && top.heavy().get(topNode);
      long weight = 0;
      for (int block = 0; block < shape.blocks(); block++) {
        FixedBitSet docs =
            heavy
                ? topNodes(block, topNode, topNode + 1)
                : slice(block, positions[block], ends[block]);
        docs.forEach(
            0, Blocks.SIZE, block << Blocks.SHIFT, doc -> consumer.accept(node.minValue(), doc));
        weight += docs.cardinality();
      }
      check(weight == node.weight(), "a node's weight is wrong");
      return;
    }
    long[] values = new long[node.distinct()];
    int[] weights = new int[node.distinct()];
    int[] leaves = new int[node.weight()];
    int[] doc = new int[1];
    tree.nodes().read(index, values, weights, leaves);
    int leaf = 0;
    for (int i = 0; i < values.length; i++) {
      check(
          i == 0 ? values[0] == node.minValue() : values[i] > values[i - 1],
          "values are out of order");
      for (int end = leaf + weights[i]; leaf < end; leaf++) {
        int block = leaves[leaf];
        int position = positions[block]++;
        tree.lists()
            .copy(tree.blocks().list(block), position, position + 1, block << Blocks.SHIFT, doc, 0);
        consumer.accept(values[i], doc[0]);
      }
    }
    check(leaf == leaves.length && Arrays.equals(positions, ends), "leaves and positions disagree");
  }

  /** Checks each top node and each bitmap against the lists, and the list of missing documents. */
  private void checkBlocks() throws IOException {
    List<int[]> cuts = new ArrayList<>();
    for (Cut cut : top.cuts()) {
      cuts.add(tree.nodes().positions(cut));
    }
    int[] ends = tree.nodes().positions(new Cut(tree.layout().nodes(), shape.pairs()));
    long docCount = 0;
    for (int block = 0; block < shape.blocks(); block++) {
      FixedBitSet present = slice(block, 0, ends[block]);
      FixedBitSet[] nodes = new FixedBitSet[top.size()];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = topNodes(block, i, i + 1);
        present.or(nodes[i]);
        check(
            top.heavy().get(i)
                || nodes[i].equals(slice(block, cuts.get(i)[block], cuts.get(i + 1)[block])),
            "a top node and its lists disagree");
      }
      for (int first = 0; first < top.bitmaps(); first++) {
        FixedBitSet union = new FixedBitSet(Blocks.SIZE);
        Arrays.stream(nodes, first, first + top.span()).forEach(union::or);
        check(union.equals(topNodes(block, first, first + top.span())), "the top bitmaps disagree");
      }
      docCount += present.cardinality();
      if (shape.listsMissing()) {
        int size = tree.blocks().list(block).size();
        present.flip(0, Blocks.size(shape.maxDoc(), block));
        check(
            present.cardinality() == size - ends[block]
                && present.equals(slice(block, ends[block], size)),
            "the list of documents without a value is wrong");
      }
    }
    check(docCount == shape.docCount(), "the document count is wrong");
  }

  private void checkHashed(HashedSets sets) throws IOException {
    FixedBitSet expected = new FixedBitSet(sets.hash().range());
    FixedBitSet stored = new FixedBitSet(sets.hash().range());
    for (int chunk = 0; chunk < sets.chunks(); chunk++) {
      Cut from = sets.boundary(tree.in(), chunk).cut();
      Cut to = sets.boundary(tree.in(), chunk + 1).cut();
      check(tree.nodes().node(to.node()).rank() == to.rank(), "a hashed set has the wrong rank");
      if (!HashedSets.overflows(sets.hash(), to.rank() - from.rank())) {
        expected.clear();
        stored.clear();
        for (int node = from.node(); node < to.node(); node++) {
          forEachPair(node, (value, doc) -> expected.set(sets.hash().hash(doc)));
        }
        sets.read(tree.in(), chunk, chunk + 1, stored);
        check(expected.equals(stored), "a hashed set and its documents disagree");
      }
    }
  }

  private FixedBitSet slice(int block, int from, int to) throws IOException {
    FixedBitSet docs = new FixedBitSet(Blocks.SIZE);
    tree.lists().set(tree.blocks().list(block), from, to, docs.getBits());
    return docs;
  }

  private FixedBitSet topNodes(int block, int from, int to) throws IOException {
    FixedBitSet docs = new FixedBitSet(Blocks.SIZE);
    TopBitmaps.Slot slot = tree.blocks().bitmaps(block, tree.blocks().list(block));
    tree.bitmaps()
        .read(
            slot,
            Blocks.size(shape.maxDoc(), block),
            TopBitmaps.Recipe.of(top, from, to),
            docs.getBits());
    return docs;
  }

  private void check(boolean condition, String fault) throws CorruptIndexException {
    if (!condition) {
      throw new CorruptIndexException(fault, where);
    }
  }
}
