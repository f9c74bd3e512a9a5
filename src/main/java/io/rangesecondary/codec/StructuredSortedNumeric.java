package io.rangesecondary.codec;

import java.io.IOException;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/** Like {@link StructuredNumeric}, for several numbers a document. */
final class StructuredSortedNumeric extends SortedNumericDocValues implements Structured {
  private final SortedNumericDocValues in;
  private final FieldStructure structure;

  StructuredSortedNumeric(SortedNumericDocValues in, FieldStructure structure) {
    this.in = in;
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }

  @Override
  public long nextValue() throws IOException {
    return in.nextValue();
  }

  @Override
  public int docValueCount() {
    return in.docValueCount();
  }

  @Override
  public void rangeIntoBitSet(
      int fromDoc, int toDoc, long min, long max, FixedBitSet bitSet, int offset)
      throws IOException {
    in.rangeIntoBitSet(fromDoc, toDoc, min, max, bitSet, offset);
  }

  @Override
  public int docID() {
    return in.docID();
  }

  @Override
  public int nextDoc() throws IOException {
    return in.nextDoc();
  }

  @Override
  public int advance(int target) throws IOException {
    return in.advance(target);
  }

  @Override
  public boolean advanceExact(int target) throws IOException {
    return in.advanceExact(target);
  }

  @Override
  public long cost() {
    return in.cost();
  }

  @Override
  public void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException {
    in.intoBitSet(upTo, bitSet, offset);
  }

  @Override
  public int docIDRunEnd() throws IOException {
    return in.docIDRunEnd();
  }
}
