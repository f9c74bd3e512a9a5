package io.rangesecondary.source;

import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Cover;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The documents between two cuts of a tree. Each block gets the cheapest of three plans: list the
 * range, list its complement, or read its run of top nodes and mend the two edges from the list.
 */
public final class RangeSource extends BlockSource {
  private static final int IMPOSSIBLE = Integer.MAX_VALUE;

  /** Time that a block takes before its first entry, in list entries. */
  private static final int BLOCK_WORK = 200;

  /** A plan may read this many times the bits of the optimal encoding of its answer. */
  private static final int MAX_READ_FACTOR = 8;

  /** Bytes that a plan may read beyond that, so that small segments choose by speed alone. */
  private static final int FREE_BYTES = 32 << 10;

  private final TreeReader tree;
  private final Shape shape;
  private final Cover cover;
  private final TopBitmaps.@Nullable Recipe recipe;

  /** Whether reading bitmaps in every block stays within the paper's bound. */
  private final boolean affordsBitmaps;

  private @Nullable Positions positions;

  /** Where the range and its run of top nodes start and end, in each block's list. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Positions(int[] from, int[] to, int[] topFrom, int[] topTo) {}

  public RangeSource(TreeReader tree, Cut from, Cut to) {
    super(tree.layout().shape().maxDoc());
    this.tree = tree;
    TopLevel top = tree.layout().top();
    shape = top.shape();
    cover = top.cover(from, to);
    recipe = cover.hasTop() ? TopBitmaps.Recipe.of(top, cover.firstTop(), cover.endTop()) : null;
    affordsBitmaps = recipe != null && bitmapBytes() <= Math.max(listBytes(), readBudget());
  }

  Cover cover() {
    return cover;
  }

  private long listEntries() {
    return Math.min(
        cover.direct() ? cover.weight() : IMPOSSIBLE,
        cover.complement() ? maxDoc - cover.weight() : IMPOSSIBLE);
  }

  private long listBytes() {
    return listEntries() == IMPOSSIBLE ? Long.MAX_VALUE : listEntries() * Short.BYTES;
  }

  private long bitmapBytes() {
    int entryBytes = tree.layout().hasRuns() ? Integer.BYTES : Short.BYTES;
    return recipe == null
        ? Long.MAX_VALUE
        : (long) recipe.reads() * maxDoc / Byte.SIZE + cover.edgeWeight() * entryBytes;
  }

  private long readBudget() {
    double share = cover.weight() / (double) maxDoc;
    if (!shape.singleValued()) {
      return Long.MAX_VALUE;
    } else if (share == 1) {
      return FREE_BYTES;
    }
    double entropy = -(share * Math.log(share) + (1 - share) * Math.log1p(-share)) / Math.log(2);
    return (long) (MAX_READ_FACTOR * entropy * maxDoc / Byte.SIZE) + FREE_BYTES;
  }

  private long bitmapWork() {
    return recipe == null || !affordsBitmaps
        ? IMPOSSIBLE
        : (long) recipe.reads() * BITMAP_WORK * shape.blocks() + cover.edgeWeight();
  }

  /** Returns an estimate of the bytes that filling every block reads. */
  public long bytes() {
    return bitmapWork() < listEntries() ? bitmapBytes() : listBytes();
  }

  /** Returns whether the best plan for most blocks is to list the range. */
  boolean isListed() {
    return cover.direct() && cover.weight() <= Math.min(listEntries(), bitmapWork());
  }

  @Override
  public long cost() {
    return Math.min(cover.weight(), shape.docCount());
  }

  @Override
  public int count() {
    if (cover.weight() == shape.pairs()) {
      return shape.docCount();
    }
    return shape.singleValued() ? cover.weight() : UNKNOWN;
  }

  @Override
  public long work() {
    return Math.min(listEntries(), bitmapWork())
        + (long) BLOCK_WORK * Math.min(shape.blocks(), cover.weight());
  }

  private Positions positions() throws IOException {
    if (positions == null) {
      MiddleNodes.Reader nodes = tree.nodes();
      List<Cut> top = tree.layout().top().cuts();
      int[] from = nodes.positions(cover.from());
      int[] to = nodes.positions(cover.to(), cover.from(), from);
      positions =
          recipe == null
              ? new Positions(from, to, from, to)
              : new Positions(
                  from,
                  to,
                  nodes.positions(top.get(cover.firstTop())),
                  nodes.positions(top.get(cover.endTop())));
    }
    return positions;
  }

  @Override
  int fill(int block, long[] words) throws IOException {
    Positions at = positions();
    int from = at.from[block];
    int to = at.to[block];
    int size = Blocks.size(maxDoc, block);
    int inside = cover.direct() ? to - from : IMPOSSIBLE;
    if (inside == 0 || (inside == size && shape.singleValued())) {
      return inside;
    }
    DocLists.Slot list = tree.blocks().list(block);
    int outside = cover.complement() ? list.size() - (to - from) : IMPOSSIBLE;
    int count = cover.complement() ? size - outside : UNKNOWN;
    if (count == 0 || count == size) {
      return count;
    } else if (cover.direct() && shape.singleValued()) {
      count = inside;
    }

    if (recipe != null) {
      TopBitmaps.Slot bitmaps = tree.blocks().bitmaps(block, list);
      int reads = recipe.reads(bitmaps);
      long edges = (long) Math.abs(from - at.topFrom[block]) + Math.abs(to - at.topTo[block]);
      if (reads == 0 && edges == 0) {
        return recipe.isFull(bitmaps) ? size : 0;
      }
      int entries = Math.min(inside, outside);
      if (entries == IMPOSSIBLE
          || ((affordsBitmaps || reads == 0) && (long) reads * BITMAP_WORK + edges < entries)) {
        tree.bitmaps().read(bitmaps, size, recipe, words);
        mend(list, from, at.topFrom[block], words);
        mend(list, to, at.topTo[block], words);
        return count;
      }
    }
    if (inside <= outside) {
      Blocks.fill(words, 0);
      mend(list, from, to, words);
    } else {
      Blocks.fill(words, size);
      tree.lists().flip(list, 0, from, words);
      tree.lists().flip(list, to, list.size(), words);
    }
    return count;
  }

  /** Applies the entries between two positions. Several values of a document must not cancel. */
  private void mend(DocLists.Slot list, int one, int other, long[] words) throws IOException {
    if (shape.singleValued()) {
      tree.lists().flip(list, Math.min(one, other), Math.max(one, other), words);
    } else {
      tree.lists().set(list, Math.min(one, other), Math.max(one, other), words);
    }
  }

  /** For a range that has no heavy value, returns its number of pairs in a block. */
  int listed(int block) throws IOException {
    Positions at = positions();
    return at.to[block] - at.from[block];
  }

  /**
   * For a range that has no heavy value, flips the bits of its documents in a block, or if
   * documents have several values, sets them.
   */
  public void apply(int block, long[] words) throws IOException {
    if (listed(block) > 0) {
      Positions at = positions();
      mend(tree.blocks().list(block), at.from[block], at.to[block], words);
    }
  }

  @Override
  int @Nullable [] fewDocs() throws IOException {
    if (!cover.direct() || !isFew(cover.weight()) || isClustered()) {
      return null;
    }
    int[] docs = new int[cover.weight()];
    copyTo(docs, 0);
    // The blocks are in order already, so no document has far to go.
    for (int i = 1; i < docs.length; i++) {
      int doc = docs[i];
      int place = i;
      for (; place > 0 && docs[place - 1] > doc; place--) {
        docs[place] = docs[place - 1];
      }
      docs[place] = doc;
    }
    return shape.singleValued() ? docs : ArrayIterator.distinct(docs);
  }

  /** Few documents that crowd into fewer blocks are still quicker in bitmaps. */
  private boolean isClustered() throws IOException {
    Positions at = positions();
    int most = 0;
    for (int block = 0; block < at.from.length; block++) {
      most = Math.max(most, at.to[block] - at.from[block]);
    }
    return most > 2 * FEW_DOCS_PER_BLOCK;
  }

  /** For a range that has no heavy value, copies its documents, block by block but unsorted. */
  void copyTo(int[] docs, int start) throws IOException {
    Positions at = positions();
    for (int block = 0; block < at.from.length; block++) {
      int from = at.from[block];
      int to = at.to[block];
      if (from < to) {
        tree.lists().copy(tree.blocks().list(block), from, to, block << Blocks.SHIFT, docs, start);
        start += to - from;
      }
    }
  }
}
