package io.rangesecondary.codec;

import java.io.IOException;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.automaton.CompiledAutomaton;

/** Like {@link StructuredNumeric}, for several terms a document. */
final class StructuredSortedSet extends SortedSetDocValues implements Structured {
  private final SortedSetDocValues in;
  private final FieldStructure structure;

  StructuredSortedSet(SortedSetDocValues in, FieldStructure structure) {
    this.in = in;
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }

  @Override
  public long nextOrd() throws IOException {
    return in.nextOrd();
  }

  @Override
  public int docValueCount() {
    return in.docValueCount();
  }

  @Override
  public BytesRef lookupOrd(long ord) throws IOException {
    return in.lookupOrd(ord);
  }

  @Override
  public long getValueCount() {
    return in.getValueCount();
  }

  @Override
  public long lookupTerm(BytesRef key) throws IOException {
    return in.lookupTerm(key);
  }

  @Override
  public TermsEnum termsEnum() throws IOException {
    return in.termsEnum();
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton automaton) throws IOException {
    return in.intersect(automaton);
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
