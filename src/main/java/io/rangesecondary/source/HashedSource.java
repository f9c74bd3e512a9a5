package io.rangesecondary.source;

import io.rangesecondary.level.HashedSets;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The approximate answer of the paper's section 3: every document whose hash is the hash of a
 * match. Whole chunks come from the hashed sets, and the edges beside them are exact.
 */
public final class HashedSource extends BlockSource {
  private final RangeReader tree;
  private final HashedSets sets;
  private final List<Chunks> chunks;
  private final BlockSource edges;
  private final long weight;
  private final long[] scratch = new long[Blocks.WORDS];
  private @Nullable FixedBitSet hashes;

  private record Chunks(int from, int to) {}

  private HashedSource(
      RangeReader tree, HashedSets sets, List<Chunks> chunks, BlockSource edges, long weight) {
    super(edges.maxDoc);
    this.tree = tree;
    this.sets = sets;
    this.chunks = chunks;
    this.edges = edges;
    this.weight = weight;
  }

  /** Returns null if the exact answer takes no more bytes to read. */
  public static @Nullable HashedSource of(RangeReader tree, List<PairSource> ranges, double epsilon)
      throws IOException {
    long weight = ranges.stream().mapToLong(range -> range.weight).sum();
    for (HashedSets sets : tree.layout().hashed()) {
      // A document shares its hash with one of z others with probability at most z / 2^width.
      if (weight <= epsilon * sets.hash().range()) {
        return of(tree, ranges, sets, weight);
      }
    }
    return null;
  }

  private static @Nullable HashedSource of(
      RangeReader tree, List<PairSource> ranges, HashedSets sets, long weight) throws IOException {
    List<Chunks> chunks = new ArrayList<>();
    List<PairSource> edges = new ArrayList<>();
    long bytes = 0;
    for (PairSource part : ranges) {
      if (!(part instanceof RangeSource range)) {
        edges.add(part);
        continue;
      }
      Span span = range.span;
      int from = sets.floor(tree.in(), span.from().rank() - 1) + 1;
      int to = sets.floor(tree.in(), span.to().rank());
      if (from >= to) {
        edges.add(range);
        continue;
      }
      HashedSets.Boundary start = sets.boundary(tree.in(), from);
      HashedSets.Boundary end = sets.boundary(tree.in(), to);
      chunks.add(new Chunks(from, to));
      bytes += end.pointer() - start.pointer();
      edges.add(tree.source(new Span(span.from(), start.cut())));
      edges.add(tree.source(new Span(end.cut(), span.to())));
    }
    edges.removeIf(edge -> edge.cost() == 0);
    if (bytes + bytes(edges) >= bytes(ranges)) {
      return null;
    }
    return new HashedSource(
        tree, sets, chunks, UnionSource.of(tree.layout().shape(), edges), weight);
  }

  private static long bytes(List<PairSource> ranges) {
    return ranges.stream().mapToLong(PairSource::bytes).sum();
  }

  @Override
  public boolean isApproximate() {
    return true;
  }

  @Override
  public long cost() {
    return Math.min(maxDoc, weight * maxDoc / sets.hash().range());
  }

  @Override
  public long work() {
    return 2 * weight + 3L * Work.BITMAP * Blocks.count(maxDoc) + edges.work();
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    if (hashes == null) {
      hashes = new FixedBitSet(sets.hash().range());
      for (Chunks run : chunks) {
        sets.read(tree.in(), run.from, run.to, hashes);
      }
    }
    sets.hash().preimage(hashes, block, Blocks.size(maxDoc, block), words);
    edges.fillAlways(block, scratch);
    Blocks.or(words, scratch);
    return UNKNOWN;
  }
}
