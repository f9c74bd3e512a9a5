package io.rangesecondary.sort;

import io.rangesecondary.matches.SegmentField;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongHeap;

/**
 * The best documents so far, with their ties. It compares {@linkplain Order#merit merits}, so it
 * knows no direction.
 */
final class Leaders {
  /** More ties than this, beyond the page, are better left to Lucene's skipping. */
  static final int MAX_TIES = 1 << 14;

  final Order order;
  private final int wanted;

  /** Whether documents without a value, and all ties, are of no interest. */
  private final boolean keysOnly;

  /** The merit on which the last page ended, if {@link #paging}. */
  private final long start;

  private final boolean paging;

  /** The highest merit that is still to be offered. */
  private long frontier;

  /** The lowest merit that can compete. */
  private long floor;

  /** The best merits. Those equal to a page's start do not count: they may be on the last page. */
  private final LongHeap best;

  private int[] docs = new int[16];
  private long[] merits = new long[16];
  private int size;
  private int highestDoc = -1;
  private boolean overflowed;

  Leaders(Order order, Page page, boolean keysOnly) {
    this.order = order;
    this.keysOnly = keysOnly;
    wanted = page.size();
    paging = page.after().isPresent();
    start = paging ? order.merit(page.after().getAsLong()) : Long.MAX_VALUE;
    frontier = start;
    floor = page.bottom().isPresent() ? order.merit(page.bottom().getAsLong()) : Long.MIN_VALUE;
    best = new LongHeap(Math.min(wanted, docs.length));
  }

  long floor() {
    return floor;
  }

  long frontier() {
    return frontier;
  }

  /** Says that every match of this merit or more has been offered, and is not to be again. */
  void settle(long merit) {
    // No walk goes on after the lowest merit of all.
    if (merit > Long.MIN_VALUE) {
      frontier = Math.min(frontier, merit - 1);
    }
  }

  /** Returns whether documents without a value may yet compete. */
  boolean awaitsMissing(SegmentField field) {
    long missing = order.merit(order.missing());
    return !field.dense() && !keysOnly && missing >= floor && missing <= frontier;
  }

  /** Returns whether the documents of a merit lose to lower ones, once the page is full. */
  boolean cutsTies(long merit) {
    return order.tiesByDoc() && !(paging && merit == start);
  }

  void overflow() {
    overflowed = true;
  }

  /** Returns how many more documents would fill the page. */
  int lacking() {
    return wanted - best.size();
  }

  /** Returns whether there were too many ties to keep. */
  boolean overflowed() {
    return overflowed;
  }

  /** Returns whether a document from {@code minDoc} on could compete with this merit. */
  boolean admits(long merit, int minDoc) {
    if (merit != floor || lacking() > 0) {
      return merit >= floor;
    }
    return !keysOnly && !(order.tiesByDoc() && minDoc > highestDoc);
  }

  /** Offers a document. None may be offered twice. */
  void offer(int doc, long merit) {
    if (merit >= floor && merit <= frontier && admits(merit, doc) && !overflowed) {
      add(doc, merit);
    }
  }

  private void add(int doc, long merit) {
    if (size == docs.length) {
      dropBeaten();
      if (size - wanted > MAX_TIES) {
        overflowed = true;
        return;
      }
      docs = ArrayUtil.grow(docs, 2 * size);
      merits = ArrayUtil.grow(merits, docs.length);
    }
    docs[size] = doc;
    merits[size++] = merit;
    highestDoc = Math.max(highestDoc, doc);
    if (paging && merit == start) {
      return;
    }
    if (lacking() > 0) {
      best.push(merit);
    } else {
      best.updateTop(merit);
    }
    if (lacking() == 0) {
      floor = best.top();
    }
  }

  private void dropBeaten() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (merits[i] >= floor) {
        docs[kept] = docs[i];
        merits[kept++] = merits[i];
      }
    }
    size = kept;
  }

  Competitors competitors(int matches) {
    dropBeaten();
    long[] byDoc = new long[size];
    Arrays.setAll(byDoc, i -> (long) docs[i] << Integer.SIZE | i);
    Arrays.sort(byDoc);
    Competitors sorted = new Competitors(new int[size], new long[size], matches);
    for (int i = 0; i < size; i++) {
      sorted.docs()[i] = docs[(int) byDoc[i]];
      sorted.keys()[i] = order.merit(merits[(int) byDoc[i]]);
    }
    return sorted;
  }
}
