package io.rangesecondary.opensearch;

import io.rangesecondary.engine.NodeStats;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.join.ScoreMode;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.lucene.search.Queries;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery;
import org.opensearch.common.lucene.search.function.ScriptScoreQuery;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.search.OpenSearchToParentBlockJoinQuery;

/** Takes the library's rewriter through OpenSearch's own compound queries. */
final class Rewriter extends LeafRewriter {
  private final QueryCopier.All copiers;
  private final QueryShardContext context;

  Rewriter(
      IndexFields fields, NodeStats stats, QueryCopier.All copiers, QueryShardContext context) {
    super(fields, stats);
    this.copiers = copiers;
    this.context = context;
  }

  @Override
  protected Query rewrite(Query query, boolean needsScores) {
    return switch (query) {
      case FunctionScoreQuery function ->
          rewriteInside(
              query, copiers.functionScore(), needsScores || function.getMinScore() != null);
      // The script may read the score, and a least score may depend on it.
      case ScriptScoreQuery script -> rewriteInside(script, copiers.scriptScore(), true);
      case OpenSearchToParentBlockJoinQuery nested -> rewriteNested(nested, needsScores);
      default -> super.rewrite(query, needsScores);
    };
  }

  private Query rewriteInside(Query query, @Nullable QueryCopier copier, boolean needsScores) {
    return copier == null
        ? query
        : rewriteChild(
            query, copier.child(query), needsScores, child -> copier.withChild(query, child));
  }

  private Query rewriteNested(OpenSearchToParentBlockJoinQuery query, boolean needsScores) {
    return rewriteChild(
        query,
        query.getChildQuery(),
        needsScores && query.getScoreMode() != ScoreMode.None,
        child -> withChild(query, child));
  }

  private Query withChild(OpenSearchToParentBlockJoinQuery query, Query child) {
    // The path is that of the parents, and null for root documents.
    String path = query.getPath();
    Query parents =
        path == null
            ? Queries.newNonNestedFilter()
            : context.getObjectMapper(path).nestedTypeFilter();
    return new OpenSearchToParentBlockJoinQuery(
        child, context.bitsetFilter(parents), query.getScoreMode(), path);
  }
}
