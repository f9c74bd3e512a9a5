package io.rangesecondary.sort;

import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.Place;
import io.rangesecondary.level.Stripes;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Blocks;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;

/**
 * Finds the leaders from the best end of the tree. It takes as many pairs as should hold a page of
 * matches, and goes on in wider steps until they do. Every step takes whole values.
 */
final class Walk {
  /** Bounds the heap of a step, but for the documents of one value. */
  private static final int MAX_STEP = 1 << 16;

  /** After a step without a match, the next is this many times as wide. */
  private static final int WIDENING = 4;

  /** A gap is crossed in strides of at most one in this many pairs, so the last wastes little. */
  private static final int STRIDES = 64;

  private final SegmentField field;
  private final TreeReader tree;
  private final Leaders leaders;
  private final Order order;

  /** The pairs that are yet to be walked, and may compete. */
  private Span ahead = Span.EMPTY;

  private int[] docs = IntsRef.EMPTY_INTS;

  /** The next pairs, and the lowest merit among them. */
  private record Step(Span span, long worst, boolean oneValue) {}

  Walk(SegmentField field, Leaders leaders) throws IOException {
    this.field = field;
    this.leaders = leaders;
    tree = field.tree();
    order = leaders.order;
  }

  /** Walks as far as the sieve can afford. Returns whether the leaders are then complete. */
  boolean run(Sieve sieve) throws IOException {
    // Documents without a value are not in the tree, so the walk ends before their key.
    long missing = order.merit(order.missing());
    boolean stopsEarly = leaders.awaitsMissing(field);
    if (sieve.hasFewMatches() || (stopsEarly && missing == leaders.frontier())) {
      return false;
    }
    long worst = stopsEarly ? missing + 1 : leaders.floor();
    if (worst <= leaders.frontier()) {
      long one = order.merit(worst);
      long other = order.merit(leaders.frontier());
      ahead = tree.nodes().between(Math.min(one, other), Math.max(one, other));
    }
    double density = sieve.density();
    while (ahead.weight() > 0 && leaders.lacking() > 0 && !leaders.overflowed()) {
      int lacking = leaders.lacking();
      int width = (int) Math.min(MAX_STEP, (lacking + 2 * Math.sqrt(lacking) + 2) / density);
      Step step = next(width);
      if (!take(step, width, sieve)) {
        return false;
      }
      pass(step);
      int found = lacking - leaders.lacking();
      if (found > 0) {
        density = Math.min(density, found / (double) step.span.weight());
      } else if (step.span.weight() >= width / 2 && !crossGap(width, sieve)) {
        density /= WIDENING;
      }
    }
    return leaders.overflowed() || !leaders.awaitsMissing(field);
  }

  /** Returns about {@code width} pairs. A value that has more than that is a step by itself. */
  private Step next(int width) throws IOException {
    MiddleNodes.Reader nodes = tree.nodes();
    int reach = Math.min(width, ahead.weight());
    boolean reverse = order.reverse();
    long value =
        nodes.valueAt(reverse ? ahead.to().rank() - reach : ahead.from().rank() + reach - 1);
    Span last = nodes.between(value, value);
    Span whole = upTo(reverse ? last.from() : last.to());
    boolean oneValue = whole.weight() == last.weight();
    return oneValue || last.weight() <= width
        ? new Step(whole, order.merit(value), oneValue)
        : new Step(upTo(reverse ? last.to() : last.from()), order.merit(value) + 1, false);
  }

  private Span upTo(Cut cut) {
    return order.reverse() ? new Span(cut, ahead.to()) : new Span(ahead.from(), cut);
  }

  private void pass(Step step) {
    ahead =
        order.reverse()
            ? new Span(ahead.from(), step.span.from())
            : new Span(step.span.to(), ahead.to());
    leaders.settle(step.worst);
  }

  /** Gallops over pairs that have no match. Returns whether there were any. */
  private boolean crossGap(int width, Sieve sieve) throws IOException {
    int before = ahead.weight();
    int limit = Math.max(width, field.shape().pairs() / STRIDES);
    boolean closing = false;
    for (int stride = Math.min(limit, WIDENING * width); stride >= width && ahead.weight() > 0; ) {
      Step step = next(stride);
      if (sieve.rulesOut(step.span)) {
        pass(step);
      } else if (step.oneValue || ahead.weight() == before) {
        break;
      } else {
        closing = true;
      }
      stride = closing ? stride / 2 : Math.min(limit, WIDENING * stride);
    }
    return ahead.weight() < before;
  }

  /** Offers a step's matches, unless the sieve cannot afford them. */
  private boolean take(Step step, int width, Sieve sieve) throws IOException {
    field.checkCancelled();
    Span span = step.span;
    if (step.oneValue && span.weight() > width) {
      return takeValue(step, width, sieve);
    }
    if (!sieve.start(span.weight())) {
      return false;
    }
    Stripes stripes = tree.stripes();
    tree.lists().prefetch(stripes.of(span.from()), stripes.ofRank(span.to().rank() - 1) + 1);
    docs = ArrayUtil.growNoCopy(docs, span.weight());
    tree.pairs().docs(span.from(), span.to(), docs, 0);
    offer(docs, sieve.keep(docs, span.weight()), step);
    return true;
  }

  /** Takes a frequent value by ascending document, and stops as soon as its ties must lose. */
  private boolean takeValue(Step step, int width, Sieve sieve) throws IOException {
    Span span = step.span;
    boolean cut = leaders.cutsTies(step.worst);
    if (!cut && span.weight() * sieve.density() > Leaders.MAX_TIES) {
      leaders.overflow();
      return true;
    }
    if (!sieve.start(cut ? width : span.weight())) {
      return false;
    }
    Place from = tree.nodes().place(span.from());
    Place to = tree.nodes().place(span.to());
    docs = ArrayUtil.growNoCopy(docs, Math.min(span.weight(), Blocks.SIZE));
    int[] batch = new int[width];
    int lacking = leaders.lacking();
    long tried = 0;
    int end = tree.stripes().endBlock(from.stripe());
    for (int block = tree.stripes().firstBlock(from.stripe()); block < end; block++) {
      field.checkCancelled();
      int size = tree.lists().copy(block, from, to, docs, 0);
      for (int at = 0; at < size; at += width) {
        int length = Math.min(width, size - at);
        System.arraycopy(docs, at, batch, 0, length);
        offer(batch, sieve.keep(batch, length), step);
        if (cut && leaders.lacking() == 0) {
          return true;
        }
        tried += length;
        // With nothing offered yet, it is not too late to give up.
        if (cut && leaders.lacking() == lacking && tried > (long) WIDENING * width) {
          return sieve.rulesOut(span);
        }
      }
    }
    return true;
  }

  /** A document with several values is offered only in the step that holds its key. */
  private void offer(int[] matches, int size, Step step) throws IOException {
    field.read(
        matches,
        size,
        (owners, values, pairs) -> {
          for (int from = 0, to; from < pairs; from = to) {
            to = KeyScan.endOfDoc(owners, from, pairs);
            long merit = KeyScan.merit(order, values, from, to);
            if (merit >= step.worst) {
              leaders.offer(owners[from], merit);
            }
          }
        });
  }

  /** Sorts some documents, drops the repeats, and returns how many remain. */
  static int sortDistinct(int[] docs, int size) {
    Arrays.sort(docs, 0, size);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (kept == 0 || docs[i] != docs[kept - 1]) {
        docs[kept++] = docs[i];
      }
    }
    return kept;
  }
}
