package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.NodeStats;
import io.rangesecondary.engine.Shortcuts;
import java.util.ArrayList;
import java.util.List;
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
  private final NodeStats stats;
  private final IndexWatcher watcher;

  SearchListener(NodeStats stats, IndexWatcher watcher) {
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
    if (!Shortcuts.aggregatesFromPoints(context.query(), bucketedFields(context), fields)) {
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
            case AbstractRangeBuilder<?, ?> ranges -> ranges.field();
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
