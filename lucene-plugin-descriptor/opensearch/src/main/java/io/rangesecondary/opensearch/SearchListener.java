package io.rangesecondary.opensearch;

import io.rangesecondary.engine.NodeStats;
import io.rangesecondary.engine.Shortcuts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.Query;
import org.opensearch.index.query.ParsedQuery;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.opensearch.search.aggregations.bucket.histogram.AutoDateHistogramAggregationBuilder;
import org.opensearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.opensearch.search.approximate.ApproximatePointRangeQuery;
import org.opensearch.search.approximate.ApproximateScoreQuery;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;

/** Swaps our queries into a search, unless OpenSearch has a shortcut for it. */
@SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
final class SearchListener implements SearchOperationListener {
  private final NodeStats stats;
  private final FunctionScores functionScores;
  private final IndexWatcher watcher;

  SearchListener(NodeStats stats, FunctionScores functionScores, IndexWatcher watcher) {
    this.stats = stats;
    this.functionScores = functionScores;
    this.watcher = watcher;
  }

  @Override
  public void onPreQueryPhase(SearchContext context) {
    watcher.check(context.indexShard());
    // A search that only suggests has no query.
    if (context.query() == null
        || !context.indexShard().indexSettings().getValue(RangeSecondaryPlugin.ENABLED)) {
      return;
    }
    IndexFields fields = new IndexFields(context.mapperService());
    try {
      if (!Shortcuts.aggregatesFromPoints(context.query(), bucketedFields(context), fields)) {
        Query query = rewrite(context.query(), context, fields);
        if (query != context.query()) {
          QuerySwap.install(context, query);
        }
      }
      ParsedQuery postFilter = context.parsedPostFilter();
      if (postFilter != null) {
        Query stock = context.searcher().rewrite(postFilter.query());
        context.parsedPostFilter(new ParsedQuery(rewrite(stock, context, fields), postFilter));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e); // OpenSearch logs it, and runs the stock query.
    }
  }

  /** Takes and returns a query that the searcher has rewritten, as the query phase expects. */
  private Query rewrite(Query query, SearchContext context, IndexFields fields) throws IOException {
    Query exact = query;
    // The searcher has dissolved every such wrapper but one at the top.
    if (query instanceof ApproximateScoreQuery wrapper) {
      if (!(wrapper.getApproximationQuery() instanceof ApproximatePointRangeQuery range)
          || range.canApproximate(context)) {
        return query; // It stops after a few thousand hits, and decides which those are.
      }
      exact = context.searcher().rewrite(wrapper.getOriginalQuery());
    }
    Query ours =
        new Rewriter(fields, stats, functionScores, context.getQueryShardContext()).rewrite(exact);
    return ours == exact ? query : context.searcher().rewrite(ours);
  }

  /** Returns the fields of the aggregations that can count from the points. */
  private static List<String> bucketedFields(SearchContext context) {
    SearchSourceBuilder source = context.request().source();
    if (source == null || source.aggregations() == null) {
      return List.of();
    }
    List<String> fields = new ArrayList<>();
    for (AggregationBuilder aggregation : source.aggregations().getAggregatorFactories()) {
      String field =
          switch (aggregation) {
            case DateHistogramAggregationBuilder histogram -> histogram.field();
            case AutoDateHistogramAggregationBuilder histogram -> histogram.field();
            case CompositeAggregationBuilder composite -> composite.sources().getFirst().field();
            default -> null;
          };
      if (field != null) {
        fields.add(field);
      }
    }
    return fields;
  }
}
