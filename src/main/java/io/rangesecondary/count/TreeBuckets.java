package io.rangesecondary.count;

import io.rangesecondary.level.BlockBounds;
import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.Places;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Counts buckets from the tree, in those blocks where that is cheaper than their doc values. Its
 * counts are of pairs, so no document may have two values in one bucket.
 */
final class TreeBuckets {
  /** Looking up a bucket, in place of dividing, makes a doc value cost this many times more. */
  private static final int UNEVEN_FACTOR = 2;

  private final SegmentField field;
  private final TreeReader tree;
  private final long[] starts;
  private final long last;
  private final long[] counts;

  /** The buckets are as for {@link Buckets#count}. Whatever is counted is added to the counts. */
  TreeBuckets(SegmentField field, long[] starts, long last, long[] counts) throws IOException {
    this.field = field;
    this.starts = starts;
    this.last = last;
    this.counts = counts;
    tree = field.tree();
  }

  /** Counts what it can, and returns the matches that are left for the doc values. */
  Matches count(Matches matches) throws IOException {
    Matches rest = byBounds(matches);
    long values = Costs.values(rest);
    // Only the bounds among the segment's values take a search.
    int inside = bucket(field.max()) - bucket(field.min()) + 1;
    if (values <= (long) Costs.CUT * inside) {
      return rest;
    }
    if (inside > tree.nodes().size()) {
      tree.nodes().prefetch(0, tree.stripes().size());
    }
    Cut[] cuts = new Cut[starts.length + 1];
    for (int i = 0; i < starts.length; i++) {
      cuts[i] = tree.nodes().before(starts[i]);
    }
    cuts[starts.length] = tree.nodes().after(last);
    return count(rest, cuts);
  }

  /** Returns a value's bucket: -1 if it is below all, and their number if above. */
  private int bucket(long value) {
    int found = Arrays.binarySearch(starts, value);
    return value > last ? starts.length : found >= 0 ? found : -2 - found;
  }

  /** Counts the blocks whose values all lie in one bucket, or in none. Returns the others. */
  private Matches byBounds(Matches matches) throws IOException {
    BlockBounds bounds = tree.blocks();
    BitSet settled = new BitSet();
    for (int block = 0; block < matches.blocks(); block++) {
      if (matches.count(block) == 0) {
        continue;
      }
      long min = bounds.min(block);
      long max = bounds.max(block);
      if (min > max || max < starts[0] || min > last) {
        settled.set(block);
      } else if (field.dense() && bucket(min) == bucket(max)) {
        counts[bucket(min)] += matches.count(block);
        settled.set(block);
      }
    }
    if (settled.isEmpty()) {
      return matches;
    }
    field.markTreeUsed();
    return matches.inBlocks(block -> !settled.get(block));
  }

  /** Like {@link #count(Matches)}, given the cut before each bucket and after the last. */
  Matches count(Matches matches, Cut[] cuts) throws IOException {
    Route route = Route.plan(field, cuts);
    long lists = route.cost() / matches.blocks();
    int lookup = BucketTally.commonWidth(starts, last) > 0 ? 1 : UNEVEN_FACTOR;
    BitSet weighed = new BitSet();
    BitSet listed = new BitSet();
    long weighingSaves = 0;
    long listingSaves = 0;
    for (int block = 0; block < matches.blocks(); block++) {
      long byValues = lookup * Costs.values(matches.count(block));
      long byWeights = lookup * Costs.values(matches.absent(block)) + cuts.length;
      long byLists = lists + Costs.words(matches, block);
      if (byWeights < Math.min(byValues, byLists) || matches.absent(block) == 0) {
        weighed.set(block);
        weighingSaves += byValues - byWeights;
      } else if (byLists < byValues) {
        listed.set(block);
        listingSaves += byValues - byLists;
      }
    }
    long places = Costs.PLACE * placesToFind(cuts);
    if (weighed.cardinality() < matches.blocks() && weighingSaves <= places) {
      weighed.clear();
    }
    if (listingSaves <= places) {
      listed.clear();
    }
    if (!weighed.isEmpty()) {
      field.markTreeUsed();
      byWeights(matches, weighed, cuts);
    }
    if (!listed.isEmpty()) {
      field.markTreeUsed();
      route.count(matches.inBlocks(listed::get), counts);
    }
    return matches.inBlocks(block -> !weighed.get(block) && !listed.get(block));
  }

  /** The start of a stripe is a place already. */
  private long placesToFind(Cut[] cuts) {
    long places = 0;
    for (Cut cut : cuts) {
      places += cut.rank() == tree.stripes().rank(tree.stripes().of(cut)) ? 0 : 1;
    }
    return places;
  }

  /** Counts every document of some blocks by rank, and takes away those that do not match. */
  private void byWeights(Matches matches, BitSet blocks, Cut[] cuts) throws IOException {
    boolean everyBlock = blocks.cardinality() == matches.blocks();
    Places places = new Places(tree);
    long previous = 0;
    for (int i = 0; i < cuts.length; i++) {
      long left = everyBlock ? cuts[i].rank() : sum(tree.lists().ranks(places.of(cuts[i])), blocks);
      if (i > 0) {
        counts[i - 1] += left - previous;
      }
      previous = left;
    }
    long absent = blocks.stream().mapToLong(matches::absent).sum();
    if (absent > 0) {
      long[] excess = new long[counts.length];
      BucketTally tally = new BucketTally(field, starts, last, absent, excess);
      for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
        field.readAbsent(matches, block, tally);
      }
      Arrays.setAll(counts, i -> counts[i] - excess[i]);
    }
  }

  private static long sum(int[] byBlock, BitSet blocks) {
    long sum = 0;
    for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
      sum += byBlock[block];
    }
    return sum;
  }
}
