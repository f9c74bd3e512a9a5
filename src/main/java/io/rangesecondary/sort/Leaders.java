package io.rangesecondary.sort;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.LongHeap;

/**
 * The best documents so far, with their ties. It compares {@linkplain Order#merit merits}, so it
 * knows no direction.
 */
final class Leaders {
  /** More ties than this, beyond the page, are better left to Lucene's skipping. */
  private static final int MAX_TIES = 1 << 14;

  final Order order;
  private final int wanted;

  /** Whether documents without a value, and all ties, are of no interest. */
  final boolean keysOnly;

  /** The highest merit that can compete. */
  final long ceiling;

  private final boolean paging;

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
    ceiling = paging ? order.merit(page.after().getAsLong()) : Long.MAX_VALUE;
    floor = page.bottom().isPresent() ? order.merit(page.bottom().getAsLong()) : Long.MIN_VALUE;
    best = new LongHeap(Math.min(wanted, docs.length));
  }

  long floor() {
    return floor;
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
    if (merit >= floor && merit <= ceiling && admits(merit, doc) && !overflowed) {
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
    if (paging && merit == ceiling) {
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

  Competitors competitors() {
    dropBeaten();
    long[] byDoc = new long[size];
    Arrays.setAll(byDoc, i -> (long) docs[i] << Integer.SIZE | i);
    Arrays.sort(byDoc);
    Competitors sorted = new Competitors(new int[size], new long[size]);
    for (int i = 0; i < size; i++) {
      sorted.docs()[i] = docs[(int) byDoc[i]];
      sorted.keys()[i] = order.merit(merits[(int) byDoc[i]]);
    }
    return sorted;
  }
}
