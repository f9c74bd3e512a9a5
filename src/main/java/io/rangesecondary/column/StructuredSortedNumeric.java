package io.rangesecondary.column;

import org.apache.lucene.index.FilterSortedNumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;

/** Doc values of several numbers a document, with their structure. */
public final class StructuredSortedNumeric extends FilterSortedNumericDocValues
    implements Structured {
  private final FieldStructure structure;

  public StructuredSortedNumeric(SortedNumericDocValues in, FieldStructure structure) {
    super(in);
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }
}
