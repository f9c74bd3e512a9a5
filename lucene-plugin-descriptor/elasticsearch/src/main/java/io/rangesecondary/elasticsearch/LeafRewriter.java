package io.rangesecondary.elasticsearch;

import io.rangesecondary.RangeSecondaryQuery;
import io.rangesecondary.engine.EngineRewriter;
import io.rangesecondary.engine.NodeStats;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.BytesRef;

/** Rewrites the queries that Elasticsearch's field types make. */
@SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
class LeafRewriter extends EngineRewriter {
  LeafRewriter(IndexFields fields, NodeStats stats) {
    super(fields, stats);
  }

  @Override
  protected Query rewrite(Query query, boolean needsScores) {
    if (query instanceof TermRangeQuery range && fields().hasType(range.getField(), "boolean")) {
      return replace(range, booleanRange(range));
    }
    Query lucene = Versioned.unfork(query);
    return lucene == query
        ? super.rewrite(query, needsScores)
        : rewriteAs(query, lucene, needsScores);
  }

  /** A boolean has the terms "F" and "T", and the doc values 0 and 1. */
  private static RangeSecondaryQuery booleanRange(TermRangeQuery range) {
    return RangeSecondaryQuery.newLongRange(
        range.getField(), accepts(range, "F") ? 0 : 1, accepts(range, "T") ? 1 : 0);
  }

  private static boolean accepts(TermRangeQuery range, String term) {
    BytesRef bytes = new BytesRef(term);
    int fromLower = range.getLowerTerm() == null ? 1 : bytes.compareTo(range.getLowerTerm());
    int toUpper = range.getUpperTerm() == null ? 1 : range.getUpperTerm().compareTo(bytes);
    return (fromLower > 0 || (fromLower == 0 && range.includesLower()))
        && (toUpper > 0 || (toUpper == 0 && range.includesUpper()));
  }
}
