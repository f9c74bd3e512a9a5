package io.rangesecondary.sort;

import io.rangesecondary.level.BlockBounds;
import io.rangesecondary.matches.Costs;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.RangeMask;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Finds the leaders among matches that are known. */
final class KeyScan {
  /** A mask serves until this many times as many blocks have been scanned. */
  private static final int RENEWAL_FACTOR = 4;

  private final SegmentField field;
  private final Matches matches;
  private final Leaders leaders;

  private @Nullable RangeMask mask;
  private int scanned;
  private int renewal;

  KeyScan(SegmentField field, Matches matches, Leaders leaders) {
    this.field = field;
    this.matches = matches;
    this.leaders = leaders;
  }

  /** Completes the leaders: by a walk as far as that pays, and then by the doc values. */
  void run() throws IOException {
    if (!field.hasTree()) {
      for (int block = 0; block < matches.blocks() && !leaders.overflowed(); block++) {
        scan(block);
      }
      return;
    }
    int bestBlock = bestBlock();
    long best = bestBlock < 0 ? Long.MIN_VALUE : best(bestBlock);
    if (best < leaders.frontier()) {
      leaders.settle(best + 1);
    }
    if (bestBlock >= 0 && new Walk(field, leaders).run(new MatchSieve(field, matches))) {
      field.markTreeUsed();
      return;
    }
    // On clustered values, the first blocks then rule out the rest. Going back reopens doc values.
    boolean backwards = bestBlock > 0 && worst(bestBlock) > best(0);
    for (int i = 0; i < matches.blocks() && !leaders.overflowed(); i++) {
      int block = backwards ? matches.blocks() - 1 - i : i;
      if (matches.count(block) == 0) {
        continue;
      }
      if (!leaders.admits(best(block), block << Blocks.SHIFT)) {
        field.markTreeUsed();
      } else if (backwards || !scanMasked(block)) {
        scan(block);
      }
      scanned++;
    }
  }

  /**
   * Once the leaders have a floor, the range above it rules out most matches, however far from the
   * tree's end they lie. Returns false if there is none yet, or the doc values are cheaper.
   */
  private boolean scanMasked(int block) throws IOException {
    if (leaders.floor() == Long.MIN_VALUE
        || leaders.awaitsMissing(field)
        || Costs.values(matches.count(block)) < RangeMask.SETUP) {
      return false;
    }
    if (leaders.floor() > leaders.frontier()) {
      return true;
    }
    // The floor rises ever more slowly.
    if (mask == null || scanned >= renewal) {
      long one = leaders.order.merit(leaders.floor());
      long other = leaders.order.merit(leaders.frontier());
      mask = new RangeMask(field, matches, Math.min(one, other), Math.max(one, other));
      renewal = RENEWAL_FACTOR * (scanned + 1);
    }
    if (!mask.pays(block)) {
      return false;
    }
    field.read(mask.apply(block), block, this::offer);
    return true;
  }

  /** Returns the block with matches that may have the best of them, or -1. */
  private int bestBlock() throws IOException {
    int found = -1;
    for (int block = 0; block < matches.blocks(); block++) {
      if (matches.count(block) > 0 && (found < 0 || best(block) > best(found))) {
        found = block;
      }
    }
    return found;
  }

  /** Returns the highest merit that a block can have. */
  private long best(int block) throws IOException {
    BlockBounds bounds = field.tree().blocks();
    Order order = leaders.order;
    long best = order.merit(order.reverse() ? bounds.max(block) : bounds.min(block));
    return leaders.awaitsMissing(field) ? Math.max(best, order.merit(order.missing())) : best;
  }

  private long worst(int block) throws IOException {
    BlockBounds bounds = field.tree().blocks();
    return leaders.order.merit(leaders.order.reverse() ? bounds.min(block) : bounds.max(block));
  }

  private void scan(int block) throws IOException {
    long missing = leaders.order.merit(leaders.order.missing());
    int base = block << Blocks.SHIFT;
    if (matches.count(block) == 0
        || !leaders.awaitsMissing(field)
        || !leaders.admits(missing, base)) {
      field.read(matches, block, this::offer);
      return;
    }
    DocIdSetIterator all = matches.iterator();
    all.advance(base);
    field.read(
        matches,
        block,
        (docs, values, size) -> {
          for (int from = 0, to; from < size; from = to) {
            to = endOfDoc(docs, from, size);
            offerUpTo(docs[from], all, missing);
            leaders.offer(docs[from], merit(leaders.order, values, from, to));
            all.nextDoc();
          }
        });
    offerUpTo(base + Blocks.size(matches.maxDoc(), block), all, missing);
  }

  private void offerUpTo(int end, DocIdSetIterator docs, long merit) throws IOException {
    for (int doc = docs.docID(); doc < end; doc = docs.nextDoc()) {
      leaders.offer(doc, merit);
    }
  }

  private void offer(int[] docs, long[] values, int size) {
    if (field.singleValued()) {
      long flip = leaders.order.merit(0);
      for (int i = 0; i < size; i++) {
        leaders.offer(docs[i], values[i] ^ flip);
      }
      return;
    }
    for (int from = 0, to; from < size; from = to) {
      to = endOfDoc(docs, from, size);
      leaders.offer(docs[from], merit(leaders.order, values, from, to));
    }
  }

  /** Returns where the pairs of the document at {@code from} end. */
  static int endOfDoc(int[] docs, int from, int size) {
    int to = from + 1;
    while (to < size && docs[to] == docs[from]) {
      to++;
    }
    return to;
  }

  /** Returns the merit of the document whose values are those in {@code [from, to)}. */
  static long merit(Order order, long[] values, int from, int to) {
    return order.merit(values[from + order.selector().index(to - from)]);
  }
}
