package io.rangesecondary.source;

import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.tree.Intervals;
import io.rangesecondary.tree.Span;
import io.rangesecondary.tree.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds the source for a set of values. */
public final class Sources {
  /** Up to this many ranges are each read block by block. */
  private static final int MAX_SEPARATE = 32;

  /** Among more, a range stays separate only if it has one document in this many. */
  private static final int WIDE_SHARE = 64;

  /** More intervals than this are not looked up just to learn their cost. */
  private static final int MAX_EAGER = 4 * DeferredSource.SAMPLE;

  private Sources() {}

  /** Returns the documents with any of the values, and others with probability at most epsilon. */
  public static BlockSource of(FieldStructure structure, Intervals values, double epsilon)
      throws IOException {
    RangeReader tree = RangeReader.of(structure.tree());
    return values.size() > MAX_EAGER && epsilon == 0
        ? new DeferredSource(tree, values, () -> of(structure, tree, values, 0))
        : of(structure, tree, values, epsilon);
  }

  private static BlockSource of(
      FieldStructure structure, RangeReader tree, Intervals values, double epsilon)
      throws IOException {
    List<PairSource> parts = parts(tree, values);
    BlockSource exact = UnionSource.of(tree.layout().shape(), parts);
    FieldStructure.Changes changes = structure.changes();
    if (changes != null) {
      List<PairSource> removed = parts(RangeReader.of(changes.removed()), values);
      List<PairSource> added = parts(RangeReader.of(changes.added()), values);
      return removed.isEmpty() && added.isEmpty()
          ? exact
          : new ChangedSource(exact, removed, added);
    }
    BlockSource hashed = epsilon == 0 ? null : HashedSource.of(tree, parts, epsilon);
    return hashed == null ? exact : hashed;
  }

  /** Returns disjoint sets of pairs, none of them empty. */
  private static List<PairSource> parts(RangeReader tree, Intervals values) throws IOException {
    List<Span> spans = spans(tree, values);
    List<PairSource> parts = new ArrayList<>(1);
    List<Span> narrow = new ArrayList<>();
    int wide = spans.size() <= MAX_SEPARATE ? 0 : tree.layout().shape().maxDoc() / WIDE_SHARE;
    for (Span span : spans) {
      if (span.weight() > wide) {
        parts.add(tree.source(span));
      } else {
        narrow.add(span);
      }
    }
    if (!narrow.isEmpty()) {
      parts.add(new GatheredSource(tree, narrow));
    }
    return parts;
  }

  /** Intervals that no stored value separates become one span. */
  private static List<Span> spans(RangeReader tree, Intervals values) throws IOException {
    Summary stored = tree.layout().values();
    List<Span> spans = new ArrayList<>(1);
    for (int i = 0; i < values.size() && values.low(i) <= stored.max(); i++) {
      Span span =
          values.high(i) < stored.min() ? Span.EMPTY : tree.find(values.low(i), values.high(i));
      if (span.weight() > 0) {
        boolean joins = !spans.isEmpty() && spans.getLast().to().rank() == span.from().rank();
        spans.add(joins ? new Span(spans.removeLast().from(), span.to()) : span);
      }
    }
    return spans;
  }
}
