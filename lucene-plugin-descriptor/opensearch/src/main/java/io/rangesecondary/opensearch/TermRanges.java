package io.rangesecondary.opensearch;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocValuesRewriteMethod;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermRangeQuery;

/**
 * Finds keyword ranges again. OpenSearch rewrites its query before a plugin sees it, which puts
 * each {@link TermRangeQuery} into a wrapper that only a visitor can enter.
 */
final class TermRanges {
  private static final Class<?> DOC_VALUES_WRAPPER =
      withoutConstantScore(
              new DocValuesRewriteMethod()
                  .rewrite(null, new TermRangeQuery("", null, null, true, true)))
          .getClass();

  private TermRanges() {}

  /** Returns an equivalent query with the range unwrapped, or else the query itself. */
  static Query unwrap(Query query) {
    if (query instanceof IndexOrDocValuesQuery either
        && unwrap(withoutConstantScore(either.getRandomAccessQuery()))
            instanceof TermRangeQuery range) {
      return new IndexOrDocValuesQuery(either.getIndexQuery(), range);
    }
    if (query.getClass() != DOC_VALUES_WRAPPER) {
      return query;
    }
    List<Query> wrapped = new ArrayList<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            wrapped.add(parent);
            return EMPTY_VISITOR;
          }
        });
    return wrapped.size() == 1 && wrapped.getFirst() instanceof TermRangeQuery range
        ? range
        : query;
  }

  private static Query withoutConstantScore(Query query) {
    return query instanceof ConstantScoreQuery constant ? constant.getQuery() : query;
  }
}
