package io.rangesecondary.codec;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/** Like {@link StructuredNumeric}, for one term a document. */
final class StructuredSorted extends SortedDocValues implements Structured {
  private static final @Nullable MethodHandle ORDINAL_RANGE = findOrdinalRange();

  private final SortedDocValues in;
  private final FieldStructure structure;

  StructuredSorted(SortedDocValues in, FieldStructure structure) {
    this.in = in;
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }

  @Override
  public int ordValue() throws IOException {
    return in.ordValue();
  }

  @Override
  public BytesRef lookupOrd(int ord) throws IOException {
    return in.lookupOrd(ord);
  }

  @Override
  public int getValueCount() {
    return in.getValueCount();
  }

  @Override
  public int lookupTerm(BytesRef key) throws IOException {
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

  /** Overrides a method that Lucene has from 10.6 on. Older versions never call it. */
  @SuppressWarnings({"MissingOverride", "EffectivelyPrivate"})
  public void ordinalRangeIntoBitSet(
      int fromDoc, int toDoc, long min, long max, FixedBitSet bitSet, int offset)
      throws IOException {
    try {
      Objects.requireNonNull(ORDINAL_RANGE)
          .invokeExact(in, fromDoc, toDoc, min, max, bitSet, offset);
    } catch (Throwable t) {
      throw IOUtils.rethrowAlways(t);
    }
  }

  private static @Nullable MethodHandle findOrdinalRange() {
    MethodType type =
        MethodType.methodType(
            void.class, int.class, int.class, long.class, long.class, FixedBitSet.class, int.class);
    try {
      return MethodHandles.lookup()
          .findVirtual(SortedDocValues.class, "ordinalRangeIntoBitSet", type);
    } catch (NoSuchMethodException | IllegalAccessException e) {
      return null;
    }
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
