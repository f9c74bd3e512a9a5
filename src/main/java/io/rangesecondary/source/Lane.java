package io.rangesecondary.source;

import io.rangesecondary.level.Place;
import io.rangesecondary.level.Stripes;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Recipe;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import java.util.BitSet;

/** A {@link Route} with its parts located in the lists, and the blocks that take it. */
final class Lane {
  /** Entries that are brought into the processor's cache at a time: 64 KiB of them. */
  private static final int WARM_ENTRIES = 32_768;

  private final TreeReader tree;
  private final Route route;

  /** The start and the end of each part in turn. */
  private final Place[] places;

  /** The blocks that this lane fills. */
  final BitSet blocks = new BitSet();

  private final int warmStep;
  private int warmedBlocks;

  /** Takes the places of the range's own two cuts. Every other cut is between two stripes. */
  Lane(TreeReader tree, Route route, Span range, Place from, Place to) {
    this.tree = tree;
    this.route = route;
    Stripes stripes = tree.stripes();
    places = new Place[2 * route.parts().size()];
    for (int i = 0; i < places.length; i++) {
      Span part = route.parts().get(i / 2);
      Cut cut = i % 2 == 0 ? part.from() : part.to();
      places[i] =
          cut.equals(range.from())
              ? from
              : cut.equals(range.to()) ? to : stripes.place(stripes.of(cut));
    }
    long entries = 1;
    for (Span part : route.parts()) {
      entries += part.weight();
    }
    int all = tree.shape().blocks();
    warmStep = Math.clamp((long) WARM_ENTRIES * all / entries, 1, all);
    if (route.base() == Route.Base.ALL) {
      places[places.length - 1] = stripes.place(stripes.size() + 1);
    }
  }

  /** Overwrites {@code words} with a block's documents. */
  void fill(int block, long[] words) throws IOException {
    Recipe recipe = route.recipe();
    if (recipe != null) {
      tree.bitmaps().read(block, recipe, words);
    } else {
      int size = Blocks.size(tree.shape().maxDoc(), block);
      Blocks.fill(words, route.base() == Route.Base.ALL ? size : 0);
    }
    apply(block, words);
  }

  /** Gets the processor to load the lists of a block, and of some after it but before end. */
  void warm(int block, int end) throws IOException {
    if (block >= warmedBlocks) {
      warmedBlocks = Math.min(end, block + warmStep);
      for (int i = 0; i < places.length; i += 2) {
        tree.lists().warm(block, warmedBlocks, places[i], places[i + 1]);
      }
    }
  }

  /** Applies the parts to a block. Several values of a document must not cancel. */
  void apply(int block, long[] words) throws IOException {
    for (int i = 0; i < places.length; i += 2) {
      if (tree.shape().singleValued()) {
        tree.lists().flip(block, places[i], places[i + 1], words);
      } else {
        tree.lists().set(block, places[i], places[i + 1], words);
      }
    }
  }

  /** Copies the documents of the parts in a block, and returns their number. */
  int copy(int block, int[] docs) throws IOException {
    int size = 0;
    for (int i = 0; i < places.length; i += 2) {
      size += tree.lists().copy(block, places[i], places[i + 1], docs, size);
    }
    return size;
  }

  /** Starts loading what this lane's blocks among {@code [from, to)} read. */
  void prefetch(int from, int to) throws IOException {
    int first = blocks.nextSetBit(from);
    if (first < 0 || first >= to) {
      return;
    }
    Recipe recipe = route.recipe();
    if (recipe != null) {
      tree.bitmaps().prefetch(recipe.mask(), first, Math.min(to, blocks.length()));
    }
    for (int i = 0; i < places.length; i += 2) {
      prefetchStripes(places[i].stripe(), places[i + 1].endStripe(), first, to);
    }
  }

  private void prefetchStripes(int start, int end, int fromBlock, int toBlock) throws IOException {
    Stripes stripes = tree.stripes();
    // The stripes from start on are wanted whole, and go out in one call.
    for (int stripe = start; stripe < end; stripe++) {
      int first = blocks.nextSetBit(Math.max(fromBlock, stripes.firstBlock(stripe)));
      boolean wanted = first >= 0 && first < Math.min(toBlock, stripes.endBlock(stripe));
      if (!wanted || toBlock < stripes.endBlock(stripe)) {
        tree.lists().prefetch(start, stripe);
        start = stripe + 1;
        if (wanted) {
          tree.lists().prefetch(stripe, first, toBlock);
        }
      }
    }
    tree.lists().prefetch(start, end);
  }
}
