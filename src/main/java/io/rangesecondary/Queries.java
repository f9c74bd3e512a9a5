package io.rangesecondary;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Helps with rewriting queries. */
final class Queries {
  private Queries() {}

  /** Lucene's rewriting goes on until a query returns itself, so identity is what counts. */
  @SuppressWarnings("ReferenceEquality")
  static boolean same(@Nullable Query one, @Nullable Query other) {
    return one == other;
  }

  /**
   * Returns whether the reader refuses to list its fields, as that of Lucene 10.4's classic
   * highlighter does. It rewrites our queries, which it does not know, where it would not have
   * rewritten the stock ones.
   */
  static boolean hidesItsFields(IndexSearcher searcher) {
    try {
      if (searcher.getIndexReader() instanceof LeafReader reader) {
        reader.getFieldInfos();
      }
      return false;
    } catch (UnsupportedOperationException e) {
      return true;
    }
  }

  /**
   * Rewrites a range, or several, to the end: to one of our queries, or to the first that is not.
   * Lucene then takes no further turn through the whole tree for each of our steps.
   */
  static Query rewriteRanges(Query query, IndexSearcher searcher) throws IOException {
    while (query instanceof RangeSecondaryQuery || query instanceof AtLeastQuery) {
      Query rewritten =
          query instanceof RangeSecondaryQuery range
              ? range.rewriteStock(searcher)
              : query.rewrite(searcher);
      if (same(rewritten, query)) {
        break;
      }
      query = rewritten;
    }
    return query;
  }
}
