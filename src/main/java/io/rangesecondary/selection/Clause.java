package io.rangesecondary.selection;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.plan.LeafRange;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * What a query asks of one field.
 *
 * @param field the field
 * @param selection the values that match
 * @param epsilon the highest allowed probability of a false positive
 * @param origin who asked
 */
public record Clause(String field, Selection selection, double epsilon, Origin origin) {
  /** Decides what happens when a segment's field is not what the query expects. */
  public enum Origin {
    /** A user named the field, and is told. */
    USER,
    /** A stock query that reads doc values, which then answers or complains by itself. */
    STOCK_DOC_VALUES,
    /** A stock query that reads only points or terms, which the doc values must mirror. */
    STOCK_INDEX
  }

  /** Returns this clause with another false-positive rate. */
  public Clause withEpsilon(double newEpsilon) {
    return new Clause(field, selection, newEpsilon, origin);
  }

  /** Returns null if the structure cannot answer. The segment must have the field. */
  public @Nullable LeafRange resolve(LeafReader reader) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    Column column = selection.fitsDocValues(info) ? Column.of(reader, field) : null;
    if (origin == Origin.USER) {
      String found = selection.mismatch(reader, info, column);
      if (found != null) {
        throw new IllegalArgumentException(
            "field \"" + field + "\" cannot answer a range of " + selection.kind() + ": " + found);
      }
    }
    FieldStructure structure = column == null ? null : column.structure();
    if (column == null
        || structure == null
        || (origin == Origin.STOCK_INDEX
            && !(selection.fitsIndex(info) && selection.mirrors(reader, info, column)))) {
      return null;
    }
    return LeafRange.of(column, structure, selection.resolve(column), epsilon);
  }
}
