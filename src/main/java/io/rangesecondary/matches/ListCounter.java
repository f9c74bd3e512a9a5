package io.rangesecondary.matches;

import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.Place;
import io.rangesecondary.level.Stripes;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the pairs of a span whose documents match, from the lists. Not thread-safe. */
public final class ListCounter {
  /** Blocks that go through all spans together. Their bitmaps stay in the L2 cache meanwhile. */
  private static final int TILE = 48;

  private final SegmentField field;
  private final TreeReader tree;
  private final Matches matches;
  private final long[] @Nullable [] words;

  /** A span in the lists, and the blocks that it reaches. */
  private record Stretch(Place from, Place to, int firstBlock, int endBlock) {}

  public ListCounter(SegmentField field, Matches matches) throws IOException {
    this.field = field;
    this.matches = matches;
    tree = field.tree();
    words = new long[matches.blocks()][];
  }

  /** Returns a block's matches as a bitmap, which is made only once. */
  public long[] words(int block) {
    long[] made = words[block];
    if (made == null) {
      made = matches.words(block);
      words[block] = made;
    }
    return made;
  }

  /** Returns the matching pairs between two cuts, negated if those are in reverse order. */
  public int count(Cut from, Cut to) throws IOException {
    return from.rank() <= to.rank()
        ? count(List.of(new Span(from, to)))[0]
        : -count(List.of(new Span(to, from)))[0];
  }

  /** Returns the matching pairs of each span. It is quickest if they ascend. */
  public int[] count(List<Span> spans) throws IOException {
    Stretch[] stretches = locate(spans);
    int[] counts = new int[stretches.length];
    for (int tile = 0; tile < matches.blocks(); tile += TILE) {
      for (int from = 0, to = 0; from < stretches.length; from = to) {
        while (to < stretches.length
            && stretches[to].from.stripe() == stretches[from].from.stripe()) {
          to++;
        }
        count(stretches, from, to, tile, counts);
      }
    }
    return counts;
  }

  /** Counts stretches that start in one stripe, slice by slice: in the order of the file. */
  private void count(Stretch[] stretches, int from, int to, int tile, int[] counts)
      throws IOException {
    field.checkCancelled();
    int first = tile + TILE;
    int end = 0;
    for (int i = from; i < to; i++) {
      first = Math.min(first, stretches[i].firstBlock);
      end = Math.max(end, stretches[i].endBlock);
    }
    DocLists.Reader lists = tree.lists();
    for (int block = Math.max(tile, first); block < Math.min(tile + TILE, end); block++) {
      for (int i = from; i < to && matches.count(block) > 0; i++) {
        Stretch stretch = stretches[i];
        if (stretch.firstBlock <= block && block < stretch.endBlock) {
          counts[i] += lists.count(block, stretch.from, stretch.to, words(block));
        }
      }
    }
  }

  /** Finds the spans' places, and starts loading their stripes. */
  private Stretch[] locate(List<Span> spans) throws IOException {
    Stripes stripes = tree.stripes();
    Places places = new Places(tree);
    Stretch[] stretches = new Stretch[spans.size()];
    // The run of stripes that is yet to be prefetched.
    int first = 0;
    int end = 0;
    for (int i = 0; i < stretches.length; i++) {
      Span span = spans.get(i);
      Place from =
          span.weight() == 0 ? stripes.place(stripes.of(span.from())) : places.of(span.from());
      stretches[i] = stretch(from, span.weight() == 0 ? from : places.of(span.to()));
      if (stretches[i].firstBlock < stretches[i].endBlock) {
        int stripe = stretches[i].from.stripe();
        if (stripe > end || stripe < first) {
          tree.lists().prefetch(first, end);
          first = stripe;
        }
        end = stretches[i].to.endStripe();
      }
    }
    tree.lists().prefetch(first, end);
    return stretches;
  }

  private Stretch stretch(Place from, Place to) {
    int first = matches.blocks();
    int end = 0;
    for (int stripe = from.stripe(); stripe < to.endStripe(); stripe++) {
      first = Math.min(first, tree.stripes().firstBlock(stripe));
      end = Math.max(end, tree.stripes().endBlock(stripe));
    }
    while (first < end && matches.count(first) == 0) {
      first++;
    }
    return new Stretch(from, to, first, end);
  }
}
