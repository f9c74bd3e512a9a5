package io.rangesecondary.benchmarks.pages;

import io.rangesecondary.RangeSecondaryQuery;
import org.apache.lucene.document.LongField;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** The filters under which the questions are asked. */
public enum Scope {
  RANGE("40% range"),
  FIFTH("20% term"),
  FIFTIETH("2% term"),
  TEN("ten hits"),
  /** The lowest 40% of the very field that is sorted from the highest, or counted. */
  FAR_END("far end"),
  EVERYTHING("no filter, no deletes");

  public final String heading;

  Scope(String heading) {
    this.heading = heading;
  }

  /** Returns the filter. A range is our query for us, and {@code LongField}'s for the peers. */
  Query query(Column asked, int docs, boolean ours) {
    return switch (this) {
      case RANGE -> range(Column.OTHER, 0.25, 0.65, docs, ours);
      case FIFTH -> new TermQuery(EventIndex.FIFTH);
      case FIFTIETH -> new TermQuery(EventIndex.FIFTIETH);
      case TEN -> new TermQuery(EventIndex.TEN);
      case FAR_END -> range(asked, 0, 0.4, docs, ours);
      case EVERYTHING -> MatchAllDocsQuery.INSTANCE;
    };
  }

  private static Query range(Column column, double from, double to, int docs, boolean ours) {
    long low = column.quantile(from, docs);
    long high = column.quantile(to, docs);
    return ours
        ? RangeSecondaryQuery.newLongRange(column.name(), low, high)
        : LongField.newRangeQuery(column.name(), low, high);
  }
}
