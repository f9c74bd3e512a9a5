package io.rangesecondary.source;

import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The documents of any number of disjoint ranges of one tree. */
public final class UnionSource extends BlockSource {
  private final Shape shape;
  private final List<PairSource> listed = new ArrayList<>();
  private final List<PairSource> wide = new ArrayList<>();
  private final long weight;
  private final long work;
  private long @Nullable [] scratch;

  private UnionSource(Shape shape, List<PairSource> ranges) {
    super(shape.maxDoc());
    this.shape = shape;
    ranges.forEach(range -> (range.isListed() ? listed : wide).add(range));
    weight = ranges.stream().mapToLong(range -> range.weight).sum();
    work = ranges.stream().mapToLong(PairSource::work).sum();
  }

  public static BlockSource of(Shape shape, List<PairSource> ranges) {
    return ranges.size() == 1 ? ranges.getFirst() : new UnionSource(shape, ranges);
  }

  @Override
  public long cost() {
    return Math.min(weight, shape.docCount());
  }

  @Override
  public int count() {
    return shape.singleValued() || weight == 0 ? (int) weight : UNKNOWN;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void prefetch() throws IOException {
    for (List<PairSource> ranges : List.of(wide, listed)) {
      for (PairSource range : ranges) {
        range.prefetch();
      }
    }
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    boolean written = false;
    for (PairSource range : wide) {
      if (scratch == null) {
        scratch = new long[Blocks.WORDS];
      }
      int count = range.fill(block, written ? scratch : words);
      if (count == Blocks.size(maxDoc, block)) {
        return count;
      } else if (count != 0 && written) {
        Blocks.or(words, scratch);
      }
      written |= count != 0;
    }
    for (PairSource range : listed) {
      if (!written && range.listed(block) > 0) {
        Blocks.fill(words, 0);
        written = true;
      }
      range.apply(block, words);
    }
    return written ? UNKNOWN : 0;
  }

  @Override
  public int @Nullable [] fewDocs() throws IOException {
    if (!wide.isEmpty() || !isFew(weight)) {
      return null;
    }
    int[] docs = new int[(int) weight];
    int size = 0;
    for (PairSource range : listed) {
      range.copyTo(docs, size);
      size += range.weight;
    }
    return FewDocs.distinct(docs, shape);
  }
}
