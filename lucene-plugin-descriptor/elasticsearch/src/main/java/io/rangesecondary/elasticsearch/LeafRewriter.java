package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.EngineRewriter;
import io.rangesecondary.engine.NodeStats;
import io.rangesecondary.stock.PrintedRange;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.search.Query;
import org.elasticsearch.lucene.queries.XSortedSetDocValuesRangeQuery;

/** Rewrites the queries that Elasticsearch's field types make. */
class LeafRewriter extends EngineRewriter {
  LeafRewriter(IndexFields fields, NodeStats stats) {
    super(fields, stats);
  }

  @Override
  protected Query rewrite(Query query, boolean needsScores) {
    return query instanceof XSortedSetDocValuesRangeQuery range
        ? rewriteAs(range, luceneRange(range), needsScores)
        : super.rewrite(query, needsScores);
  }

  /** Turns Elasticsearch's fork of the range on sorted doc values back into Lucene's, if it can. */
  private static Query luceneRange(XSortedSetDocValuesRangeQuery query) {
    PrintedRange printed =
        PrintedRange.parse(query, XSortedSetDocValuesRangeQuery::newSlowRangeQuery);
    return printed == null ? query : printed.toQuery(SortedSetDocValuesField::newSlowRangeQuery);
  }
}
