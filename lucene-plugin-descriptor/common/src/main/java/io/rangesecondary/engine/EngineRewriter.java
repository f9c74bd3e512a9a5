package io.rangesecondary.engine;

import io.rangesecondary.RangeSecondaryRewriter;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.IndexSortSortedNumericDocValuesRangeQuery;
import org.apache.lucene.search.Query;

/** What the rewriters of both engines do alike. A subclass enters the engine's own queries. */
@SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
public abstract class EngineRewriter extends RangeSecondaryRewriter {
  /** Rewrites the queries on served fields. */
  protected EngineRewriter(ServedFields fields, NodeStats stats) {
    super(fields, stats.queries());
  }

  @Override
  protected Query rewrite(Query query, boolean needsScores) {
    // The index is sorted on this field, so the engine needs only two binary searches.
    return query instanceof IndexSortSortedNumericDocValuesRangeQuery
        ? query
        : super.rewrite(query, needsScores);
  }

  /** Returns the rewritten form of an equivalent query, or {@code query} if it has none. */
  protected final Query rewriteAs(Query query, Query equivalent, boolean needsScores) {
    Query ours = equivalent == query ? query : rewrite(equivalent, needsScores);
    return ours == equivalent ? query : ours;
  }

  /** Returns a copy of {@code query} around its rewritten child, or itself if that is unchanged. */
  protected final Query rewriteChild(
      Query query, Query child, boolean needsScores, UnaryOperator<Query> copy) {
    Query ours = rewrite(child, needsScores);
    return ours == child ? query : copy.apply(ours);
  }
}
