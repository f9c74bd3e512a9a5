package io.rangesecondary.codec;

import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.NumericDocValues;

/** Doc values of one number a document, with their structure. */
final class StructuredNumeric extends FilterNumericDocValues implements Structured {
  private final FieldStructure structure;

  StructuredNumeric(NumericDocValues in, FieldStructure structure) {
    super(in);
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }
}
