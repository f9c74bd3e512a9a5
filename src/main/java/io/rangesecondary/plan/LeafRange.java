package io.rangesecondary.plan;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.source.BlockSource;
import io.rangesecondary.source.Sources;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** One range or set, resolved against one segment's structure. */
public final class LeafRange {
  private final LeafReader reader;
  private final String field;
  private final Intervals values;
  private final BlockSource source;
  private @Nullable Column unusedColumn;

  private LeafRange(Clause clause, LeafReader reader, Column column, FieldStructure structure)
      throws IOException {
    this.reader = reader;
    this.field = clause.field();
    this.unusedColumn = column;
    values = clause.selection().resolve(column);
    source = Sources.of(structure, values, clause.epsilon());
  }

  /** Returns null if the structure cannot answer, or the points answer sooner. */
  public static @Nullable LeafRange of(Clause clause, LeafReader reader, FieldInfo info)
      throws IOException {
    Column column = clause.selection().fitsDocValues(info) ? Column.of(reader, info.name) : null;
    FieldStructure structure = column == null ? null : column.structure();
    return column != null
            && structure != null
            && !SetCosts.pointsAreFaster(clause, reader, info, structure)
            && Mirror.docValuesAnswer(clause, reader, info, column)
        ? new LeafRange(clause, reader, column, structure)
        : null;
  }

  /** Returns an estimate of the number of documents. It is 0 only if there are none. */
  public long cost() {
    return source.cost();
  }

  BlockSource source() {
    return source;
  }

  /** Returns a new exact test, which starts before the first document. */
  ValueCheck check() throws IOException {
    Column column = unusedColumn != null ? unusedColumn : Column.of(reader, field);
    unusedColumn = null;
    return new ValueCheck(Objects.requireNonNull(column), values);
  }
}
