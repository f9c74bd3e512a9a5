package io.rangesecondary.elasticsearch;

import io.rangesecondary.elasticsearch.answer.SearchAnswers;
import io.rangesecondary.engine.NodeStats;
import io.rangesecondary.engine.RewritingCache;
import io.rangesecondary.engine.Takeover;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.tasks.TaskCancelledException;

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
    if (mustRunAsStock(context)) {
      RewritingCache.switchOff(context.searcher());
      return;
    }
    IndexFields fields = new IndexFields(context.indexShard().mapperService());
    try {
      rewriteQueries(context, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e); // Elasticsearch logs it, and runs the stock query.
    } catch (TaskCancelledException e) {
      // From here it would be logged as a fault. The query phase meets the same check.
      RewritingCache.switchOff(context.searcher());
    }
  }

  @Override
  public void onQueryPhase(SearchContext context, long nanos) {
    SearchAnswers.finish(context);
  }

  /**
   * A search that only suggests has no query. An explanation names the queries that ran. And the
   * total under {@code terminate_after} depends on whether a query can count without collecting.
   */
  private static boolean mustRunAsStock(SearchContext context) {
    return context.query() == null
        || context.explain()
        || context.terminateAfter() != SearchContext.DEFAULT_TERMINATE_AFTER
        || !context.indexShard().indexSettings().getValue(RangeSecondaryPlugin.ENABLED);
  }

  private void rewriteQueries(SearchContext context, IndexFields fields) throws IOException {
    Rewriter rewriter = new Rewriter(fields, stats, context.getSearchExecutionContext());
    SearchAnswers answers = SearchAnswers.plan(context, fields, stats);
    AggregationShapes aggregations = AggregationShapes.of(context).without(answers);
    Takeover takeover =
        aggregations.top().isEmpty()
            ? Takeover.ALL
            : Takeover.of(context.query(), aggregations.describe(), fields, context.searcher());
    if (takeover == Takeover.ALL) {
      Query query = rewriter.rewriteMain(context.query(), onlyCounts(context));
      if (query != context.query()) {
        QuerySwap.install(context, query);
      }
    }
    ParsedQuery postFilter = context.parsedPostFilter();
    if (postFilter != null) {
      context.parsedPostFilter(new ParsedQuery(rewriter.rewrite(postFilter.query()), postFilter));
    }
    Query toRun = answers == null ? context.query() : answers.install(context.query());
    if (toRun != context.query()) {
      QuerySwap.install(context, toRun);
    }
    if (takeover == Takeover.NOTHING) {
      RewritingCache.switchOff(context.searcher());
    }
  }

  private static boolean onlyCounts(SearchContext context) {
    return context.size() == 0 && context.aggregations() == null && context.minimumScore() == null;
  }
}
