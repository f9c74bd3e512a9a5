package io.rangesecondary.column;

import org.apache.lucene.index.FilterSortedSetDocValues;
import org.apache.lucene.index.SortedSetDocValues;

/** Doc values of several terms a document, with their structure. */
public final class StructuredSortedSet extends FilterSortedSetDocValues implements Structured {
  private final FieldStructure structure;

  public StructuredSortedSet(SortedSetDocValues in, FieldStructure structure) {
    super(in);
    this.structure = structure;
  }

  @Override
  public FieldStructure structure() {
    return structure;
  }
}
