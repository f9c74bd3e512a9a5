package io.rangesecondary.column;

import org.apache.lucene.index.FilterNumericDocValues;
import org.apache.lucene.index.NumericDocValues;

/** Doc values of one number a document, with their structure. */
public final class StructuredNumeric extends FilterNumericDocValues implements Structured {
  private final FieldStructure structure;

  public StructuredNumeric(NumericDocValues in, FieldStructure structure) {
    super(in);
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }
}
