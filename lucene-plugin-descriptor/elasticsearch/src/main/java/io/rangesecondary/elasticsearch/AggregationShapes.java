package io.rangesecondary.elasticsearch;

import io.rangesecondary.elasticsearch.answer.SearchAnswers;
import io.rangesecondary.engine.Takeover;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.elasticsearch.index.query.BoolQueryBuilder;
import org.elasticsearch.index.query.ConstantScoreQueryBuilder;
import org.elasticsearch.index.query.ExistsQueryBuilder;
import org.elasticsearch.index.query.MatchAllQueryBuilder;
import org.elasticsearch.index.query.MatchNoneQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.RangeQueryBuilder;
import org.elasticsearch.index.query.TermQueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.composite.CompositeAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FilterAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregator.KeyedFilter;
import org.elasticsearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.AbstractRangeBuilder;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.jspecify.annotations.Nullable;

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
      Set<String> fields = new HashSet<>();
      boolean counts =
          switch (aggregation) {
            case DateHistogramAggregationBuilder histogram -> add(histogram.field(), fields);
            case AbstractRangeBuilder<?, ?> ranges -> add(ranges.field(), fields);
            case CompositeAggregationBuilder composite ->
                add(composite.sources().getFirst().field(), fields);
            case FilterAggregationBuilder filter -> merges(filter.getFilter(), fields);
            case FiltersAggregationBuilder filters ->
                !filters.otherBucket()
                    && filters.filters().stream()
                        .map(KeyedFilter::filter)
                        .allMatch(filter -> merges(filter, fields));
            default -> false;
          };
      if (counts) {
        fromPoints.add(fields);
      }
    }
    return new Takeover.Aggregations(fromPoints, hasFilters(top));
  }

  private static boolean add(@Nullable String field, Set<String> fields) {
    if (field != null) {
      fields.add(field);
    }
    return field != null;
  }

  /** Returns whether the engine may merge a filter with a range, and notes the fields it bounds. */
  private static boolean merges(QueryBuilder filter, Set<String> fields) {
    return switch (filter) {
      case RangeQueryBuilder range -> add(range.fieldName(), fields);
      case TermQueryBuilder term -> add(term.fieldName(), fields);
      case ConstantScoreQueryBuilder constant -> merges(constant.innerQuery(), fields);
      case BoolQueryBuilder bool ->
          bool.mustNot().isEmpty()
              && Stream.of(bool.must(), bool.filter(), bool.should())
                  .flatMap(List::stream)
                  .allMatch(clause -> merges(clause, fields));
      default ->
          filter instanceof MatchAllQueryBuilder
              || filter instanceof MatchNoneQueryBuilder
              || filter instanceof ExistsQueryBuilder;
    };
  }

  private static boolean hasFilters(Collection<AggregationBuilder> aggregations) {
    return aggregations.stream()
        .anyMatch(
            aggregation ->
                aggregation instanceof FilterAggregationBuilder
                    || aggregation instanceof FiltersAggregationBuilder
                    || aggregation.getType().equals("adjacency_matrix") // It is in a module.
                    || hasFilters(aggregation.getSubAggregations()));
  }
}
