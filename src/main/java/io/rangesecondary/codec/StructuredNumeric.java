package io.rangesecondary.codec;

import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/** Numeric doc values that carry their structure. Forwards every method, the bulk ones too. */
final class StructuredNumeric extends NumericDocValues implements Structured {
  private final NumericDocValues in;
  private final FieldStructure structure;

  StructuredNumeric(NumericDocValues in, FieldStructure structure) {
    this.in = in;
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }

  @Override
  public long longValue() throws IOException {
    return in.longValue();
  }

  @Override
  public void longValues(int size, int[] docs, long[] values, long missing) throws IOException {
    in.longValues(size, docs, values, missing);
  }

  @Override
  public void longValues(
      int size, int[] docs, int docsOffset, long[] values, int valuesOffset, long missing)
      throws IOException {
    in.longValues(size, docs, docsOffset, values, valuesOffset, missing);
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
