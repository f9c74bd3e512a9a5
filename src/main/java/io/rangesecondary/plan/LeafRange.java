package io.rangesecondary.plan;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.selection.Selection;
import io.rangesecondary.source.BlockSource;
import io.rangesecondary.source.Sources;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * One range or set, resolved against one segment's structure.
 *
 * @param source its documents
 * @param check the exact test for one document
 */
public record LeafRange(BlockSource source, ValueCheck check) {

  /** Returns null if the structure cannot answer. The segment must have the field. */
  public static @Nullable LeafRange of(Clause clause, LeafReader reader) throws IOException {
    String field = clause.field();
    Selection selection = clause.selection();
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    Column column = selection.fitsDocValues(info) ? Column.of(reader, field) : null;
    if (clause.origin() == Clause.Origin.USER) {
      String found = selection.mismatch(reader, info, column);
      if (found != null) {
        throw new IllegalArgumentException(
            "field \"" + field + "\" cannot answer a range of " + selection.kind() + ": " + found);
      }
    }
    FieldStructure structure = column == null ? null : column.structure();
    if (column == null
        || structure == null
        || (clause.origin() == Clause.Origin.STOCK_INDEX
            && !(selection.fitsIndex(info) && selection.mirrors(reader, info, column)))) {
      return null;
    }
    Intervals values = selection.resolve(column);
    return new LeafRange(
        Sources.of(structure, values, clause.epsilon()), new ValueCheck(column.values(), values));
  }

  /** Returns whether the source has false positives. */
  boolean isApproximate() {
    return source.isApproximate();
  }
}
