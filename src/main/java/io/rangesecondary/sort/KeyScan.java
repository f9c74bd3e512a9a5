package io.rangesecondary.sort;

import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** Finds the leaders by reading the matches' doc values. */
final class KeyScan {
  private final SegmentField field;
  private final Matches matches;
  private final Leaders leaders;

  KeyScan(SegmentField field, Matches matches, Leaders leaders) {
    this.field = field;
    this.matches = matches;
    this.leaders = leaders;
  }

  void run() throws IOException {
    for (int block = 0; block < matches.blocks() && !leaders.overflowed(); block++) {
      if (matches.count(block) > 0) {
        scan(block);
      }
    }
  }

  private void scan(int block) throws IOException {
    long missing = leaders.order.merit(leaders.order.missing());
    int base = block << Blocks.SHIFT;
    if (field.dense()
        || leaders.keysOnly
        || missing > leaders.ceiling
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
