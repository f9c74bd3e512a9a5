package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.NodeStats;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.ScoreMode;
import org.elasticsearch.common.lucene.search.Queries;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.index.query.DateRangeIncludingNowQuery;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.search.ESToParentBlockJoinQuery;

/** Takes the library's rewriter through Elasticsearch's own compound queries. */
final class Rewriter extends LeafRewriter {
  private final SearchExecutionContext context;

  Rewriter(IndexFields fields, NodeStats stats, SearchExecutionContext context) {
    super(fields, stats);
    this.context = context;
  }

  @Override
  protected Query rewrite(Query query, boolean needsScores) {
    return switch (query) {
      case FunctionScoreQuery function -> rewriteFunctionScore(function, needsScores);
      case ESToParentBlockJoinQuery nested -> rewriteNested(nested, needsScores);
      // It only marks the query for percolators, and dissolves before the search runs.
      case DateRangeIncludingNowQuery now -> rewriteAs(now, now.getQuery(), needsScores);
      default -> super.rewrite(query, needsScores);
    };
  }

  private Query rewriteFunctionScore(FunctionScoreQuery query, boolean needsScores) {
    return rewriteChild(
        query,
        query.getSubQuery(),
        needsScores || query.getMinScore() != null,
        inner ->
            new FunctionScoreQuery(
                inner,
                query.getScoreMode(),
                query.getFunctions(),
                query.getCombineFunction(),
                query.getMinScore(),
                query.getMaxBoost()));
  }

  private Query rewriteNested(ESToParentBlockJoinQuery query, boolean needsScores) {
    return rewriteChild(
        query,
        query.getChildQuery(),
        needsScores && query.getScoreMode() != ScoreMode.None,
        child -> withChild(query, child));
  }

  private Query withChild(ESToParentBlockJoinQuery query, Query child) {
    // The path is that of the parents, and null for root documents.
    String path = query.getPath();
    Query parents =
        path == null
            ? Queries.newNonNestedFilter(context.indexVersionCreated())
            : Objects.requireNonNull(context.nestedLookup().getNestedMappers().get(path))
                .nestedTypeFilter();
    return new ESToParentBlockJoinQuery(
        child, context.bitsetFilter(parents), query.getScoreMode(), path);
  }
}
