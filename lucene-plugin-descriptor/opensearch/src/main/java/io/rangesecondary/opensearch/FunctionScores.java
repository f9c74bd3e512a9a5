package io.rangesecondary.opensearch;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.apache.lucene.search.Query;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery.ScoreMode;

/**
 * Copies a {@link FunctionScoreQuery}, three of whose fields have no getter. If a version of
 * OpenSearch lacks them, this fails as the plugin loads and not in a search.
 */
final class FunctionScores {
  private final VarHandle queryName = field("queryName", String.class);
  private final VarHandle scoreMode = field("scoreMode", ScoreMode.class);
  private final VarHandle maxBoost = field("maxBoost", float.class);

  Query withSubQuery(FunctionScoreQuery query, Query subQuery) {
    return new FunctionScoreQuery(
        subQuery,
        (String) queryName.get(query),
        (ScoreMode) scoreMode.get(query),
        query.getFunctions(),
        query.getCombineFunction(),
        query.getMinScore(),
        (float) maxBoost.get(query));
  }

  private static VarHandle field(String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(FunctionScoreQuery.class, MethodHandles.lookup())
          .findVarHandle(FunctionScoreQuery.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this OpenSearch version is not supported", e);
    }
  }
}
