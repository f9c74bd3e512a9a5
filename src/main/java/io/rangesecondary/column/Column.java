package io.rangesecondary.column;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.jspecify.annotations.Nullable;

/**
 * A field's doc values in one segment, whichever of the four types they have.
 *
 * @param values the numbers, or the ordinals of the terms
 * @param terms the terms, or null for a field of numbers
 * @param structure the field's structure, if the doc values carry it
 */
public record Column(
    SortedNumericDocValues values,
    @Nullable SortedSetDocValues terms,
    @Nullable FieldStructure structure) {

  /** Returns null if the field has no doc values that we can use, or the reader hides them. */
  public static @Nullable Column of(LeafReader reader, String field) throws IOException {
    return StructureRequest.open(reader, field);
  }

  static @Nullable Column open(LeafReader reader, String field) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    return switch (info == null ? DocValuesType.NONE : info.getDocValuesType()) {
      case NUMERIC -> {
        NumericDocValues values = reader.getNumericDocValues(field);
        yield values == null ? null : ofNumbers(DocValues.singleton(values));
      }
      case SORTED -> {
        SortedDocValues values = reader.getSortedDocValues(field);
        yield values == null ? null : ofTerms(DocValues.singleton(values));
      }
      case SORTED_NUMERIC -> ofNumbers(reader.getSortedNumericDocValues(field));
      case SORTED_SET -> ofTerms(reader.getSortedSetDocValues(field));
      case NONE, BINARY -> null;
    };
  }

  private static @Nullable Column ofNumbers(@Nullable SortedNumericDocValues values) {
    return values == null
        ? null
        : new Column(values, null, structure(values, DocValues.unwrapSingleton(values)));
  }

  private static @Nullable Column ofTerms(@Nullable SortedSetDocValues values) {
    return values == null
        ? null
        : new Column(
            new Ordinals(values), values, structure(values, DocValues.unwrapSingleton(values)));
  }

  private static @Nullable FieldStructure structure(Object values, @Nullable Object single) {
    return (single == null ? values : single) instanceof Structured structured
        ? structured.structure()
        : null;
  }
}
