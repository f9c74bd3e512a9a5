package io.rangesecondary.column;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A field's doc values in one segment, whichever of the four types they have.
 *
 * @param values the numbers, or the ordinals of the terms
 * @param terms the terms, or null for a field of numbers
 * @param structure the field's structure, if the reader passed on our own doc values
 */
public record Column(
    SortedNumericDocValues values,
    @Nullable SortedSetDocValues terms,
    @Nullable FieldStructure structure) {

  /** Returns null if the field has no doc values that we can use, or the reader hides them. */
  public static @Nullable Column of(LeafReader reader, String field) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    return switch (info == null ? DocValuesType.NONE : info.getDocValuesType()) {
      case NUMERIC -> ofNumbers(() -> reader.getNumericDocValues(field), DocValues::singleton);
      case SORTED -> ofTerms(() -> reader.getSortedDocValues(field), DocValues::singleton);
      case SORTED_NUMERIC -> ofNumbers(() -> reader.getSortedNumericDocValues(field), all -> all);
      case SORTED_SET -> ofTerms(() -> reader.getSortedSetDocValues(field), all -> all);
      case NONE, BINARY -> null;
    };
  }

  private static <T> @Nullable Column ofNumbers(
      IOSupplier<T> reader, Function<T, SortedNumericDocValues> view) throws IOException {
    StructureRequest.Answer<T> answer = StructureRequest.ask(reader);
    return answer.values() == null
        ? null
        : new Column(view.apply(answer.values()), null, answer.structure());
  }

  private static <T> @Nullable Column ofTerms(
      IOSupplier<T> reader, Function<T, SortedSetDocValues> view) throws IOException {
    StructureRequest.Answer<T> answer = StructureRequest.ask(reader);
    if (answer.values() == null) {
      return null;
    }
    SortedSetDocValues terms = view.apply(answer.values());
    return new Column(new Ordinals(terms), terms, answer.structure());
  }
}
