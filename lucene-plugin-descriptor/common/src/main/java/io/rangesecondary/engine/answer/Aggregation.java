package io.rangesecondary.engine.answer;

import java.util.List;

/**
 * An aggregation that reads one listed field as it is stored, without a script or a value for
 * documents that lack it.
 *
 * @param children the aggregations inside each of its buckets
 */
public record Aggregation(Kind kind, ListedField field, List<Aggregation> children) {
  /** What it computes. */
  public enum Kind {
    DATE_HISTOGRAM,
    HISTOGRAM,
    RANGE,
    DATE_RANGE,
    TERMS,
    MIN,
    MAX,
    VALUE_COUNT
  }

  /** Returns whether rows can stand for its documents. */
  boolean isSupported() {
    boolean fitsField =
        switch (kind) {
          case DATE_HISTOGRAM, DATE_RANGE -> field.isDate();
          case HISTOGRAM, RANGE, MIN, MAX -> !field.hasOrdinals();
          case TERMS, VALUE_COUNT -> true;
        };
    return fitsField
        && (isStacked()
            || children.stream().allMatch(child -> child.isExtreme() && child.isSupported()));
  }

  boolean isExtreme() {
    return kind == Kind.MIN || kind == Kind.MAX;
  }

  boolean isRange() {
    return kind == Kind.RANGE || kind == Kind.DATE_RANGE;
  }

  /**
   * Returns whether it divides intervals by the terms of another field, as a stacked chart does.
   */
  boolean isStacked() {
    if (kind == Kind.TERMS || children.size() != 1) {
      return false;
    }
    Aggregation child = children.getFirst();
    return child.kind == Kind.TERMS
        && child.children.isEmpty()
        && !child.field.name().equals(field.name());
  }

  /** Returns whether the engine looks up keywords by their ordinals in the whole shard. */
  boolean readsOrdinals() {
    return (kind == Kind.TERMS && field.hasOrdinals())
        || children.stream().anyMatch(Aggregation::readsOrdinals);
  }

  /**
   * Returns whether a document with several values would be miscounted: ranges may overlap, a real
   * document brings all its keywords, and a child must see each document of a bucket.
   */
  boolean needsSingleValues() {
    return isRange() || readsOrdinals() || !children.isEmpty();
  }
}
