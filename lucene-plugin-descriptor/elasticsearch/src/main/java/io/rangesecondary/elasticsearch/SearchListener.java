package io.rangesecondary.elasticsearch;

import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.engine.QueryFields;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.AbstractRangeBuilder;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.SearchContext;

/** Swaps our queries into a search, unless Elasticsearch has a shortcut for it. */
@SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
final class SearchListener implements SearchOperationListener {
  private final RangeSecondaryStats stats;
  private final IndexWatcher watcher;

  SearchListener(RangeSecondaryStats stats, IndexWatcher watcher) {
    this.stats = stats;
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
    IndexFields fields = new IndexFields(context.indexShard().mapperService());
    Rewriter rewriter = new Rewriter(fields, stats, context.getSearchExecutionContext());
    if (!aggregatesFromPoints(context, fields)) {
      Query query = rewriter.rewrite(context.query());
      if (query != context.query()) {
        QuerySwap.install(context, query);
      }
    }
    ParsedQuery postFilter = context.parsedPostFilter();
    if (postFilter != null) {
      context.parsedPostFilter(new ParsedQuery(rewriter.rewrite(postFilter.query()), postFilter));
    }
  }

  /** Under a range on their own field, these aggregations read the points and skip the query. */
  private static boolean aggregatesFromPoints(SearchContext context, IndexFields fields) {
    SearchSourceBuilder source = context.request().source();
    if (source == null || source.aggregations() == null) {
      return false;
    }
    String queried = QueryFields.sole(context.query());
    if (queried == null) {
      return false;
    }
    for (AggregationBuilder aggregation : source.aggregations().getAggregatorFactories()) {
      String field =
          switch (aggregation) {
            case DateHistogramAggregationBuilder histogram -> histogram.field();
            case AbstractRangeBuilder<?, ?> ranges -> ranges.field();
            case CompositeAggregationBuilder composite -> composite.sources().getFirst().field();
            default -> null;
          };
      if (field != null && fields.resolve(field).equals(queried)) {
        return true;
      }
    }
    return false;
  }
}
