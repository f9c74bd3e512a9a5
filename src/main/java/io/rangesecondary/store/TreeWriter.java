package io.rangesecondary.store;

import io.rangesecondary.level.BlockTable;
import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.HashedSets;
import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.level.XorHash;
import io.rangesecondary.pairs.BlockSorter;
import io.rangesecondary.pairs.RunMerger;
import io.rangesecondary.pairs.SortedRuns;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Node;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.Summary;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IORunnable;
import org.jspecify.annotations.Nullable;

/**
 * Builds one tree, in heap that does not grow with the values.
 *
 * <ol>
 *   <li>Each block's pairs are sorted by value.
 *   <li>Merging the blocks gives the middle nodes and their leaves, and from them the top nodes.
 *   <li>Each block's sorted pairs are its list, and give its bitmaps.
 * </ol>
 */
public final class TreeWriter {
  /** The most values of one field in one segment. Ranks are ints. */
  public static final int MAX_PAIRS = Integer.MAX_VALUE - 1;

  /** A merge looks for its abort each time that this many pairs or values have passed. */
  private static final int ABORT_MASK = (1 << 16) - 1;

  private final IndexOutput out;
  private final SortedRuns runs;
  private final Shape shape;
  private final IORunnable checkAborted;
  private long maxValue;

  private TreeWriter(IndexOutput data, SortedRuns runs, Shape shape, IORunnable checkAborted) {
    long start = data.getFilePointer();
    this.out =
        new FilterIndexOutput(data.toString(), data.getName(), data) {
          // Addresses count from the tree's start, so that a tree can be copied to another file.
          @Override
          public long getFilePointer() {
            return super.getFilePointer() - start;
          }
        };
    this.runs = runs;
    this.shape = shape;
    this.checkAborted = checkAborted;
  }

  /**
   * Appends the tree of {@code values} to {@code data}.
   *
   * @param hashSeed the seed of the hashed sets, or null to store none
   * @return null, with nothing appended, if there are more than {@code maxPairs} values
   */
  public static @Nullable Layout write(
      SegmentWriteState state,
      IndexOutput data,
      SortedNumericDocValues values,
      @Nullable Long hashSeed,
      int maxPairs,
      IORunnable checkAborted)
      throws IOException {
    try (SortedRuns runs = new SortedRuns(state)) {
      Shape shape;
      try (BlockSorter sorter = new BlockSorter(state, checkAborted)) {
        shape = sorter.sort(values, runs, maxPairs);
      }
      return shape == null ? null : new TreeWriter(data, runs, shape, checkAborted).write(hashSeed);
    }
  }

  private Layout write(@Nullable Long hashSeed) throws IOException {
    MiddleNodes.Writer middle = new MiddleNodes.Writer(out, shape);
    int distinct = mergeValues(middle);
    long nodeTable = middle.finish();
    List<Node> nodes = middle.nodes();
    TopLevel top = TopLevel.group(shape, nodes, middle.entropy());

    DocLists.Writer listWriter = new DocLists.Writer(out);
    TopBitmaps.Writer bitmapWriter = new TopBitmaps.Writer(out, top);
    List<DocLists.Slot> lists = new ArrayList<>();
    List<TopBitmaps.Slot> bitmaps = new ArrayList<>();
    for (int block = 0; block < shape.blocks(); block++) {
      checkAborted.run();
      addBlock(block, top, nodes, listWriter, bitmapWriter);
      lists.add(listWriter.finish());
      bitmaps.add(bitmapWriter.finish(Blocks.size(shape.maxDoc(), block)));
    }
    long blockTable = BlockTable.write(out, lists, bitmaps);

    List<HashedSets> hashed = new ArrayList<>();
    if (hashSeed != null) {
      SplittableRandom random = new SplittableRandom(hashSeed);
      for (int width : HashedSets.widths(shape)) {
        hashed.add(writeHashed(new XorHash(width, random.nextLong(), random.nextLong()), nodes));
      }
    }
    long minValue = nodes.isEmpty() ? 0 : nodes.getFirst().minValue();
    return new Layout(
        top,
        new Summary(minValue, maxValue, distinct, middle.entropy()),
        nodes.size(),
        nodeTable,
        blockTable,
        lists.stream().mapToLong(DocLists.Slot::bytes).sum(),
        lists.stream().anyMatch(list -> list.runs() > 0),
        hashed,
        out.getFilePointer());
  }

  /** Hands each value and its pairs in each block to {@code middle}, and counts the values. */
  private int mergeValues(MiddleNodes.Writer middle) throws IOException {
    int[] blocks = new int[shape.blocks()];
    int[] counts = new int[shape.blocks()];
    int distinct = 0;
    int steps = 0;
    RunMerger merger = new RunMerger(runs.openAll());
    for (SortedRuns.Cursor next = merger.next(); next != null; distinct++) {
      long value = next.value();
      int size = 0;
      for (; next != null && next.value() == value; next = merger.next()) {
        int count = 0;
        do {
          next.advance();
          count++;
          if ((++steps & ABORT_MASK) == 0) {
            checkAborted.run();
          }
        } while (next.value() == value && next.hasPair());
        blocks[size] = next.run;
        counts[size++] = count;
      }
      middle.add(value, blocks, counts, size);
      maxValue = value;
    }
    return distinct;
  }

  private void addBlock(
      int block, TopLevel top, List<Node> nodes, DocLists.Writer list, TopBitmaps.Writer bitmaps)
      throws IOException {
    SortedRuns.Cursor pairs = runs.open(block);
    FixedBitSet present = new FixedBitSet(Blocks.size(shape.maxDoc(), block));
    boolean hasTop = top.size() > 0;
    for (int topNode = 0; pairs.hasPair(); topNode++) {
      long last = hasTop ? lastValueBefore(nodes, top.cuts().get(topNode + 1).node()) : maxValue;
      boolean listed = !hasTop || !top.heavy().get(topNode);
      for (; pairs.hasPair() && pairs.value() <= last; pairs.advance()) {
        int offset = pairs.offset();
        present.set(offset);
        if (hasTop) {
          bitmaps.add(topNode, offset);
        }
        if (listed) {
          list.add(offset);
        }
      }
    }
    if (shape.listsMissing()) {
      present.flip(0, present.length());
      present.forEach(0, present.length(), 0, list::add);
    }
  }

  private HashedSets writeHashed(XorHash hash, List<Node> nodes) throws IOException {
    HashedSets.Writer writer = new HashedSets.Writer(out, hash);
    SortedRuns.Cursor[] blocks = runs.openAll();
    for (int end = 1; end <= nodes.size(); end++) {
      checkAborted.run();
      long last = lastValueBefore(nodes, end);
      for (SortedRuns.Cursor pairs : blocks) {
        for (; pairs.hasPair() && pairs.value() <= last; pairs.advance()) {
          writer.add((pairs.run << Blocks.SHIFT) + pairs.offset());
        }
      }
      Node node = nodes.get(end - 1);
      writer.finishNode(new Cut(end, node.rank() + node.weight()), end == nodes.size());
    }
    return writer.finish();
  }

  private static long lastValueBefore(List<Node> nodes, int node) {
    return node == nodes.size() ? Long.MAX_VALUE : nodes.get(node).minValue() - 1;
  }
}
