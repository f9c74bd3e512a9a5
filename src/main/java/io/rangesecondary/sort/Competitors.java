package io.rangesecondary.sort;

import io.rangesecondary.matches.Filter;
import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * The live matches of one segment that may be on a page of a sort: the best that lie beyond the
 * page's start, and those that tie with its start or with the last of the best. A collector that
 * sees only these makes the same page as one that sees all.
 *
 * @param docs the documents, ascending
 * @param keys the first sort key of each
 * @param matches the number of all live matches, or -1 if it did not come out
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of results, which nothing compares.
public record Competitors(int[] docs, long[] keys, int matches) {
  /** Returns a query's competitors, or null if the usual collection is the better way. */
  public static @Nullable Competitors find(
      SegmentField field, Filter filter, LeafReaderContext leaf, Order order, Page page)
      throws IOException {
    if (!field.hasTree()) {
      return null;
    }
    Leaders leaders = new Leaders(order, page, false);
    long best = order.merit(order.reverse() ? field.max() : field.min());
    if (best < leaders.floor() && !leaders.awaitsMissing(field)) {
      field.markTreeUsed();
      return leaders.competitors(-1);
    }
    QueryTraits traits = QueryTraits.of(filter.weight().getQuery());
    if (!traits.eager && new Walk(field, leaders).run(new QuerySieve(filter.weight(), leaf))) {
      field.markTreeUsed();
      return leaders.overflowed() ? null : leaders.competitors(-1);
    }
    return traits.slow ? null : complete(field, filter.matches(leaf), leaders);
  }

  /** Returns the competitors among known matches, or null if too many of them tie. */
  public static @Nullable Competitors find(
      SegmentField field, Matches matches, Order order, Page page) throws IOException {
    return complete(field, matches, new Leaders(order, page, false));
  }

  private static @Nullable Competitors complete(
      SegmentField field, Matches matches, Leaders leaders) throws IOException {
    new KeyScan(field, matches, leaders).run();
    return leaders.overflowed() ? null : leaders.competitors(matches.count());
  }
}
