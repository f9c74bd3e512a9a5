package io.rangesecondary.codec;

import io.rangesecondary.tree.Shape;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * The buffer of the paper's section 4: the documents whose value differs from the one in the tree.
 *
 * <p>It is stored as two small trees, of the values that left and of those that came, so a query
 * reads only the changes inside its range. A log of the old values in document order lets the next
 * update extend the buffer.
 */
final class ChangeBuffer {
  /**
   * The tree is rebuilt when more than one document in this many has changed. That is too sparse
   * for a top level, so the buffer's trees list all of their documents.
   */
  private static final int REBUILD_SHARE = 20;

  /** Bounds the heap that an update needs, to about 24 MiB. */
  private static final int MAX_CHANGES = 1 << 20;

  private final ByteBuffersDataOutput log = new ByteBuffersDataOutput();
  private final SparseValues removed = new SparseValues();
  private final SparseValues added = new SparseValues();
  private int size;
  private int lastDoc;

  private ChangeBuffer() {}

  /** Writes an update as a buffer, or writes nothing and returns null if a rebuild is due. */
  static @Nullable FieldEntry write(
      SegmentWriteState state,
      IndexOutput data,
      PreviousGeneration previous,
      NumericDocValues values)
      throws IOException {
    int maxDoc = state.segmentInfo.maxDoc();
    FieldEntry.Placed tree = previous.entry().tree();
    String baseSuffix = previous.baseSuffix();
    if (maxDoc < Shape.MIN_DOCS_FOR_TOP_LEVEL || (tree == null && baseSuffix == null)) {
      return null;
    }
    if (previous.entry().changes() != null || baseSuffix == null) {
      // The log or the tree is carried forward, and damage must not get a fresh checksum.
      previous.files().checkIntegrity();
    }
    ChangeBuffer buffer = new ChangeBuffer();
    if (!buffer.collect(previous, values, Math.min(MAX_CHANGES, maxDoc / REBUILD_SHARE))) {
      return null;
    }
    FieldEntry.Placed copy = null;
    if (baseSuffix == null && tree != null) {
      copy = new FieldEntry.Placed(data.getFilePointer(), tree.layout());
      data.copyBytes(previous.files().dataAt(tree.offset()), tree.layout().length());
    }
    return new FieldEntry(
        previous.entry().approximate(), copy, baseSuffix, buffer.write(state, data));
  }

  /** Compares the new values with the tree's. Returns false if over {@code limit} differ. */
  private boolean collect(PreviousGeneration previous, NumericDocValues after, int limit)
      throws IOException {
    NumericDocValues before = previous.values();
    LogReader earlier = new LogReader(previous);
    int beforeDoc = before.nextDoc();
    int afterDoc = after.nextDoc();
    while (size <= limit) {
      int doc = Math.min(earlier.doc, Math.min(beforeDoc, afterDoc));
      if (doc == DocIdSetIterator.NO_MORE_DOCS) {
        return true;
      }
      boolean had = beforeDoc == doc;
      long oldValue = had ? before.longValue() : 0;
      if (had) {
        beforeDoc = before.nextDoc();
      }
      if (earlier.doc == doc) {
        had = earlier.had;
        oldValue = earlier.value;
        earlier.next();
      }
      boolean has = afterDoc == doc;
      long newValue = has ? after.longValue() : 0;
      if (has) {
        afterDoc = after.nextDoc();
      }
      if (had != has || oldValue != newValue) {
        add(doc, had, oldValue, has, newValue);
      }
    }
    return false;
  }

  private void add(int doc, boolean had, long oldValue, boolean has, long newValue)
      throws IOException {
    log.writeVLong((long) (doc - lastDoc) << 1 | (had ? 1 : 0));
    if (had) {
      log.writeZLong(oldValue);
      removed.add(doc, oldValue);
    }
    if (has) {
      added.add(doc, newValue);
    }
    lastDoc = doc;
    size++;
  }

  private FieldEntry.@Nullable Changes write(SegmentWriteState state, IndexOutput data)
      throws IOException {
    if (size == 0) {
      return null;
    }
    long logPointer = data.getFilePointer();
    log.copyTo(data);
    return new FieldEntry.Changes(
        size, logPointer, writeTree(state, data, removed), writeTree(state, data, added));
  }

  private static FieldEntry.Placed writeTree(
      SegmentWriteState state, IndexOutput data, SparseValues values) throws IOException {
    long offset = data.getFilePointer();
    Layout layout =
        TreeWriter.write(state, data, DocValues.singleton(values), null, MAX_CHANGES, () -> {});
    return new FieldEntry.Placed(offset, Objects.requireNonNull(layout));
  }

  /** Walks the previous generation's log. */
  private static final class LogReader {
    private final IndexInput in;
    private int remaining;
    private int doc;
    private boolean had;
    private long value;

    LogReader(PreviousGeneration previous) throws IOException {
      FieldEntry.Changes changes = previous.entry().changes();
      in = previous.files().dataAt(changes == null ? 0 : changes.log());
      remaining = changes == null ? 0 : changes.size();
      next();
    }

    void next() throws IOException {
      if (remaining-- == 0) {
        doc = DocIdSetIterator.NO_MORE_DOCS;
        return;
      }
      long token = in.readVLong();
      doc += (int) (token >>> 1);
      had = (token & 1) != 0;
      value = had ? in.readZLong() : 0;
    }
  }

  /** The values of a few documents, added in document order and then read once. */
  private static final class SparseValues extends NumericDocValues {
    private int[] docs = new int[0];
    private long[] values = new long[0];
    private int size;
    private int index = -1;

    void add(int doc, long value) {
      docs = ArrayUtil.grow(docs, size + 1);
      values = ArrayUtil.grow(values, size + 1);
      docs[size] = doc;
      values[size++] = value;
    }

    @Override
    public long longValue() {
      return values[index];
    }

    @Override
    public int docID() {
      return index < 0 ? -1 : index < size ? docs[index] : NO_MORE_DOCS;
    }

    @Override
    public int nextDoc() {
      index++;
      return docID();
    }

    @Override
    public int advance(int target) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean advanceExact(int target) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long cost() {
      return size;
    }
  }
}
