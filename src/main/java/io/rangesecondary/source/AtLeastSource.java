package io.rangesecondary.source;

import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import java.util.List;

/**
 * The documents that are in at least k of d sources, counted 64 at a time.
 *
 * <p>The counters are unary: plane j holds the documents seen more than j times. Only the planes
 * that can still decide a document are kept, so an intersection or a union costs one pass a source.
 */
public final class AtLeastSource extends BlockSource {
  private final int k;
  private final List<BlockSource> sources;
  private final long[][] planes;
  private long[] next = new long[Blocks.WORDS];

  private AtLeastSource(int k, List<BlockSource> sources) {
    super(sources.getFirst().maxDoc);
    this.k = k;
    this.sources = sources;
    planes = new long[Math.min(k, sources.size() - k + 2)][Blocks.WORDS];
  }

  /** Takes {@code 1 <= k <= d} and the sources with the rarest first, which empties blocks soon. */
  public static BlockSource of(int k, List<BlockSource> sources) {
    return sources.size() == 1 ? sources.getFirst() : new AtLeastSource(k, sources);
  }

  /** A match is in one of any d - k + 1 sources, so the rarest that many bound the matches. */
  public static long cost(int k, List<BlockSource> sources) {
    long cost = 0;
    for (int i = 0; i <= sources.size() - k; i++) {
      cost += sources.get(i).cost();
    }
    return Math.min(cost, sources.getFirst().maxDoc);
  }

  @Override
  public long cost() {
    return cost(k, sources);
  }

  @Override
  public long work() {
    return sources.stream().mapToLong(BlockSource::work).sum();
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    int size = Blocks.size(maxDoc, block);
    int needed = k;
    int counted = 0;
    int remaining = sources.size();
    for (BlockSource source : sources) {
      int count = source.fill(block, next);
      if (count == size && --needed == 0) {
        return size;
      }
      int neededSoFar = needed - --remaining;
      if (count != 0 && count != size) {
        add(counted++, Math.max(0, neededSoFar - 1), needed - 1);
      }
      if (neededSoFar > counted || (neededSoFar > 0 && Blocks.isEmpty(plane(neededSoFar - 1)))) {
        return 0;
      }
    }
    System.arraycopy(plane(needed - 1), 0, words, 0, Blocks.WORDS);
    return UNKNOWN;
  }

  /** Counts {@link #next} into the planes from lowest to highest, after {@code counted} others. */
  private void add(int counted, int lowest, int highest) {
    if (counted == 0) {
      long[] spare = planes[0];
      planes[0] = next;
      next = spare;
      return;
    }
    for (int j = Math.min(counted, highest); j >= lowest; j--) {
      if (j == counted) {
        Blocks.intersect(plane(j), plane(j - 1), next);
      } else if (j > 0) {
        Blocks.orIntersection(plane(j), plane(j - 1), next);
      } else {
        Blocks.or(plane(0), next);
      }
    }
  }

  private long[] plane(int j) {
    return planes[j % planes.length];
  }
}
