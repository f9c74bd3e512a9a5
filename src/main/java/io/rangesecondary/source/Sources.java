package io.rangesecondary.source;

import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Cut;
import io.rangesecondary.tree.Intervals;
import io.rangesecondary.tree.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds the source for a set of values. */
public final class Sources {
  private Sources() {}

  /** Returns the documents with any of the values, and others with probability at most epsilon. */
  public static BlockSource of(FieldStructure structure, Intervals values, double epsilon)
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
    Summary stored = tree.layout().values();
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
