package io.rangesecondary.column;

import org.apache.lucene.index.FilterSortedDocValues;
import org.apache.lucene.index.SortedDocValues;

/** Doc values of one term a document, with their structure. */
public final class StructuredSorted extends FilterSortedDocValues implements Structured {
  private final FieldStructure structure;

  public StructuredSorted(SortedDocValues in, FieldStructure structure) {
    super(in);
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }
}
