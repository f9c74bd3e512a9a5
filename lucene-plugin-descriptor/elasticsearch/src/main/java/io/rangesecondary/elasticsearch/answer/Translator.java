package io.rangesecondary.elasticsearch.answer;

import io.rangesecondary.engine.ServedFields;
import io.rangesecondary.engine.answer.Aggregation;
import io.rangesecondary.engine.answer.Aggregation.Kind;
import io.rangesecondary.engine.answer.Bucketing;
import io.rangesecondary.engine.answer.Bucketing.Calendar;
import io.rangesecondary.engine.answer.ListedField;
import io.rangesecondary.engine.answer.SortKey;
import io.rangesecondary.engine.feed.Probe;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.FieldDoc;
import org.elasticsearch.common.Rounding;
import org.elasticsearch.common.Strings;
import org.elasticsearch.index.fielddata.IndexNumericFieldData;
import org.elasticsearch.index.fielddata.SortedNumericDoubleValues;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.NumberFieldMapper;
import org.elasticsearch.index.mapper.TimeSeriesParams;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.histogram.DateHistogramInterval;
import org.elasticsearch.search.aggregations.bucket.histogram.DateIntervalWrapper;
import org.elasticsearch.search.aggregations.bucket.histogram.HistogramAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.AbstractRangeBuilder;
import org.elasticsearch.search.aggregations.bucket.range.DateRangeAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.Range;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.elasticsearch.search.aggregations.metrics.MaxAggregationBuilder;
import org.elasticsearch.search.aggregations.metrics.MinAggregationBuilder;
import org.elasticsearch.search.aggregations.metrics.ValueCountAggregationBuilder;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.elasticsearch.search.aggregations.support.ValuesSourceAggregationBuilder;
import org.elasticsearch.search.aggregations.support.ValuesSourceConfig;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.sort.FieldSortBuilder;
import org.elasticsearch.search.sort.SortMode;
import org.elasticsearch.search.sort.SortOrder;
import org.jspecify.annotations.Nullable;

/** Puts a request's aggregations and sort into the plugin's terms. */
final class Translator {
  private final SearchExecutionContext shard;
  private final LeafReader anySegment;
  private final ServedFields fields;

  Translator(SearchContext context, ServedFields fields) {
    shard = context.getSearchExecutionContext();
    anySegment = context.searcher().getLeafContexts().getFirst().reader();
    this.fields = fields;
  }

  /** Returns null unless the aggregation and all inside it just read listed fields. */
  @Nullable Aggregation aggregation(AggregationBuilder builder) {
    Kind kind =
        switch (builder) {
          case DateHistogramAggregationBuilder dates when isPlain(dates) -> Kind.DATE_HISTOGRAM;
          case HistogramAggregationBuilder histogram -> Kind.HISTOGRAM;
          case RangeAggregationBuilder ranges -> Kind.RANGE;
          case DateRangeAggregationBuilder ranges -> Kind.DATE_RANGE;
          case TermsAggregationBuilder terms -> Kind.TERMS;
          case MinAggregationBuilder min -> Kind.MIN;
          case MaxAggregationBuilder max -> Kind.MAX;
          case ValueCountAggregationBuilder count -> Kind.VALUE_COUNT;
          default -> null;
        };
    if (kind == null
        || !(builder instanceof ValuesSourceAggregationBuilder<?> source)
        || source.script() != null
        || source.userValueTypeHint() != null) {
      return null;
    }
    List<Aggregation> children = new ArrayList<>();
    for (AggregationBuilder inner : builder.getSubAggregations()) {
      Aggregation child = aggregation(inner);
      if (child == null) {
        return null;
      }
      children.add(child);
    }
    ListedField field = field(source.field());
    // The builder has no getter for this option.
    return field == null || Strings.toString(builder).contains("\"missing\":")
        ? null
        : new Aggregation(kind, field, children);
  }

  /** On a downsampled index, the engine shifts the buckets by rules of its own. */
  private boolean isPlain(DateHistogramAggregationBuilder dates) {
    return shard.getIndexSettings().getIndexMetadata().getDownsamplingInterval() == null
        && (dates.getCalendarInterval() != null || dates.getFixedInterval() != null);
  }

  private @Nullable ListedField field(@Nullable String name) {
    // This is null for a hidden field, and a runtime field may have the name of a listed one.
    MappedFieldType type = name == null ? null : shard.getFieldType(name);
    return type == null
            || !type.hasDocValues()
            || type.getMetricType() == TimeSeriesParams.MetricType.COUNTER
            || !fields.test(type.name())
        ? null
        : new ListedField(type.name(), type.typeName(), fields.isIndexed(type.name()), false);
  }

  /** Returns the intervals of an aggregation that was taken, given the engine's aggregator. */
  @Nullable Bucketing bucketing(
      AggregationBuilder builder, ListedField field, Aggregator stock, AggregationContext context)
      throws IOException {
    return switch (builder) {
      case DateHistogramAggregationBuilder dates ->
          Bucketing.dates(field, calendar(dates, context));
      case HistogramAggregationBuilder histogram ->
          Bucketing.histogram(numbers(field), histogram.interval(), histogram.offset());
      case AbstractRangeBuilder<?, ?> ranges ->
          Bucketing.ranges(numbers(field), ends(field, stock));
      default -> null;
    };
  }

  private static Calendar calendar(
      DateHistogramAggregationBuilder dates, AggregationContext context) throws IOException {
    DateIntervalWrapper interval = new DateIntervalWrapper();
    DateHistogramInterval length = dates.getCalendarInterval();
    if (length != null) {
      interval.calendarInterval(length);
    } else {
      length = dates.getFixedInterval();
      interval.fixedInterval(length);
    }
    ZoneId zone = dates.timeZone();
    Rounding.Prepared rounding =
        ValuesSourceConfig.resolve(
                context, null, dates.field(), null, null, zone, null, CoreValuesSourceType.DATE)
            .roundingPreparer(context)
            .apply(interval.createRounding(zone, dates.offset()));
    return new Calendar(
        rounding::round,
        rounding::nextRoundingValue,
        length.estimateMillis(),
        zone,
        dates.offset());
  }

  /** An empty result has the ranges as parsed, before they are rounded to the field's type. */
  private double[] ends(ListedField field, Aggregator stock) {
    DoubleUnaryOperator round =
        shard.getFieldType(field.name()) instanceof NumberFieldMapper.NumberFieldType number
            ? number::reduceToStoredPrecision
            : DoubleUnaryOperator.identity();
    return ((Range) stock.buildEmptyAggregation())
        .getBuckets().stream()
            .flatMap(bucket -> Stream.of(bucket.getFrom(), bucket.getTo()))
            .mapToDouble(Bucketing::end)
            .flatMap(end -> DoubleStream.of(end, round.applyAsDouble(end)))
            .toArray();
  }

  private LongToDoubleFunction numbers(ListedField field) throws IOException {
    IndexNumericFieldData data =
        shard.getForField(
            shard.getFieldType(field.name()), MappedFieldType.FielddataOperation.SEARCH);
    return new Probe(
        anySegment,
        segment -> {
          SortedNumericDoubleValues values = data.load(segment).getDoubleValues();
          return () -> values.advanceExact(0) ? values.nextValue() : Double.NaN;
        });
  }

  /** Returns null unless the first key is the least or greatest value of a listed field. */
  @Nullable SortKey sortKey(SearchContext context) throws IOException {
    FieldSortBuilder first = FieldSortBuilder.getPrimaryFieldSortOrNull(context.request().source());
    if (first == null || first.getNestedSort() != null || first.getNumericType() != null) {
      return null;
    }
    ListedField field = field(first.getFieldName());
    SortMode mode = first.sortMode();
    FieldDoc after = context.searchAfter();
    Object start = after == null ? null : after.fields[0];
    if (field == null
        || (mode != null && mode != SortMode.MIN && mode != SortMode.MAX)
        || (after != null && start == null)) {
      return null;
    }
    boolean descending = first.order() == SortOrder.DESC;
    return new SortKey(
        field,
        descending,
        mode == null ? descending : mode == SortMode.MAX,
        first.missing(),
        context.sort().sort.getSort().length == 1,
        start,
        start instanceof Double || start instanceof Float ? numbers(field) : null);
  }
}
