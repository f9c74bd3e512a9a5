package io.rangesecondary.opensearch;

import io.rangesecondary.engine.Takeover;
import io.rangesecondary.opensearch.answer.SearchAnswers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.bucket.adjacency.AdjacencyMatrixAggregationBuilder;
import org.opensearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.opensearch.search.aggregations.bucket.filter.FilterAggregationBuilder;
import org.opensearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.opensearch.search.aggregations.bucket.histogram.AutoDateHistogramAggregationBuilder;
import org.opensearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.internal.SearchContext;

/** The aggregations at the top of a request, and what they expect of its query. */
record AggregationShapes(Collection<AggregationBuilder> top) {
  static AggregationShapes of(SearchContext context) {
    SearchSourceBuilder source = context.request().source();
    return new AggregationShapes(
        source == null || source.aggregations() == null
            ? List.of()
            : source.aggregations().getAggregatorFactories());
  }

  /** Returns those that the engine must compute. */
  AggregationShapes without(@Nullable SearchAnswers answers) {
    return answers == null
        ? this
        : new AggregationShapes(
            top.stream().filter(each -> !answers.takes(each.getName())).toList());
  }

  Takeover.Aggregations describe() {
    List<Set<String>> fromPoints = new ArrayList<>();
    for (AggregationBuilder aggregation : top) {
      String field =
          switch (aggregation) {
            case DateHistogramAggregationBuilder histogram -> histogram.field();
            case AutoDateHistogramAggregationBuilder histogram -> histogram.field();
            case CompositeAggregationBuilder composite -> composite.sources().getFirst().field();
            default -> null;
          };
      if (field != null) {
        fromPoints.add(Set.of(field));
      }
    }
    return new Takeover.Aggregations(fromPoints, hasFilters(top));
  }

  private static boolean hasFilters(Collection<AggregationBuilder> aggregations) {
    return aggregations.stream()
        .anyMatch(
            aggregation ->
                aggregation instanceof FilterAggregationBuilder
                    || aggregation instanceof FiltersAggregationBuilder
                    || aggregation instanceof AdjacencyMatrixAggregationBuilder
                    || hasFilters(aggregation.getSubAggregations()));
  }

  /** Returns whether a collector may walk a skip list: see {@link TightStreams}. */
  boolean needTightStreams() {
    return top.stream()
        .anyMatch(
            aggregation ->
                aggregation instanceof DateHistogramAggregationBuilder
                    || aggregation instanceof AutoDateHistogramAggregationBuilder);
  }
}
