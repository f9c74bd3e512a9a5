package io.rangesecondary.source;

import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A large set of values, which is looked up only when its documents are needed. Under a much rarer
 * clause they never are, so its cost is estimated from a sample.
 */
final class DeferredSource extends BlockSource {
  /** The intervals that are looked up for the estimate. */
  static final int SAMPLE = 32;

  /** Finding an interval's two cuts, in {@link Work}. */
  private static final int LOOKUP_WORK = 1000;

  private final IOSupplier<BlockSource> supplier;
  private final long cost;
  private final long work;
  private @Nullable BlockSource source;

  DeferredSource(RangeReader tree, Intervals values, IOSupplier<BlockSource> supplier)
      throws IOException {
    super(tree.layout().shape().maxDoc());
    this.supplier = supplier;
    long sampled = 0;
    for (int i = 0; i < SAMPLE; i++) {
      int interval = (int) ((2L * i + 1) * values.size() / (2 * SAMPLE));
      sampled += tree.find(values.low(interval), values.high(interval)).weight();
    }
    cost = Math.clamp(sampled * values.size() / SAMPLE, 1, maxDoc);
    work =
        (long) values.size() * LOOKUP_WORK
            + Math.min(values.size(), cost) * GatheredSource.RANGE_WORK
            + cost * GatheredSource.PAIR_WORK;
  }

  private BlockSource source() throws IOException {
    if (source == null) {
      source = supplier.get();
    }
    return source;
  }

  @Override
  public long cost() {
    return cost;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public void prefetch() throws IOException {
    source().prefetch();
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    return source().fill(block, words);
  }

  @Override
  public int @Nullable [] fewDocs() throws IOException {
    return source().fewDocs();
  }
}
