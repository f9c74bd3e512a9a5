package io.rangesecondary.selection;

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
}
