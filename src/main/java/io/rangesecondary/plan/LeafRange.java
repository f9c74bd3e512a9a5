package io.rangesecondary.plan;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.selection.Intervals;
import io.rangesecondary.selection.Selection;
import io.rangesecondary.source.BlockSource;
import io.rangesecondary.source.ChangedSource;
import io.rangesecondary.source.HashedSource;
import io.rangesecondary.source.RangeSource;
import io.rangesecondary.source.UnionSource;
import io.rangesecondary.store.Layout;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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
        source(structure, values, clause.epsilon()), new ValueCheck(column.values(), values));
  }

  /** Returns whether the source has false positives. */
  boolean isApproximate() {
    return source instanceof HashedSource;
  }

  private static BlockSource source(FieldStructure structure, Intervals values, double epsilon)
      throws IOException {
    TreeReader tree = structure.tree().reader();
    List<RangeSource> ranges = ranges(tree, values);
    BlockSource exact = UnionSource.of(tree.layout().shape(), ranges);
    FieldStructure.Changes changes = structure.changes();
    if (changes != null) {
      List<RangeSource> removed = ranges(changes.removed().reader(), values);
      List<RangeSource> added = ranges(changes.added().reader(), values);
      return removed.isEmpty() && added.isEmpty()
          ? exact
          : new ChangedSource(exact, removed, added);
    }
    BlockSource hashed = epsilon == 0 ? null : HashedSource.of(tree, ranges, epsilon);
    return hashed == null ? exact : hashed;
  }

  /** Merges the covers: intervals that no stored value separates become one range. */
  private static List<RangeSource> ranges(TreeReader tree, Intervals values) throws IOException {
    Layout.Values stored = tree.layout().values();
    List<Cut> cuts = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (values.high(i) < stored.min() || values.low(i) > stored.max()) {
        continue;
      }
      Cut from = tree.nodes().before(values.low(i));
      Cut to = tree.nodes().after(values.high(i));
      if (!cuts.isEmpty() && cuts.getLast().rank() == from.rank()) {
        cuts.set(cuts.size() - 1, to);
      } else if (from.rank() < to.rank()) {
        cuts.add(from);
        cuts.add(to);
      }
    }
    List<RangeSource> ranges = new ArrayList<>();
    for (int i = 0; i < cuts.size(); i += 2) {
      ranges.add(new RangeSource(tree, cuts.get(i), cuts.get(i + 1)));
    }
    return ranges;
  }
}
