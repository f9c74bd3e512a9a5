package io.rangesecondary.opensearch.answer;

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
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.FieldDoc;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.Rounding;
import org.opensearch.index.fielddata.IndexNumericFieldData;
import org.opensearch.index.fielddata.SortedNumericDoubleValues;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.bucket.histogram.DateHistogramAggregationBuilder;
import org.opensearch.search.aggregations.bucket.histogram.DateHistogramInterval;
import org.opensearch.search.aggregations.bucket.histogram.DateIntervalWrapper;
import org.opensearch.search.aggregations.bucket.histogram.HistogramAggregationBuilder;
import org.opensearch.search.aggregations.bucket.range.AbstractRangeBuilder;
import org.opensearch.search.aggregations.bucket.range.DateRangeAggregationBuilder;
import org.opensearch.search.aggregations.bucket.range.Range;
import org.opensearch.search.aggregations.bucket.range.RangeAggregationBuilder;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.opensearch.search.aggregations.metrics.MaxAggregationBuilder;
import org.opensearch.search.aggregations.metrics.MinAggregationBuilder;
import org.opensearch.search.aggregations.metrics.ValueCountAggregationBuilder;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.aggregations.support.ValuesSourceAggregationBuilder;
import org.opensearch.search.aggregations.support.ValuesSourceConfig;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.sort.FieldSortBuilder;
import org.opensearch.search.sort.SortMode;
import org.opensearch.search.sort.SortOrder;

/** Puts a request's aggregations and sort into the plugin's terms. */
final class Translator {
  private final QueryShardContext shard;
  private final LeafReader anySegment;
  private final ServedFields fields;

  Translator(SearchContext context, ServedFields fields) {
    shard = context.getQueryShardContext();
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
        || source.missing() != null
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
    return field == null ? null : new Aggregation(kind, field, children);
  }

  /**
   * Hard bounds cut through buckets where OpenSearch counts from the points, and not elsewhere. The
   * old {@code interval} would warn a second time.
   */
  private static boolean isPlain(DateHistogramAggregationBuilder dates) {
    return dates.hardBounds() == null
        && (dates.getCalendarInterval() != null || dates.getFixedInterval() != null);
  }

  private @Nullable ListedField field(@Nullable String name) {
    // A derived field of the request may have the name of a listed one.
    MappedFieldType type = name == null ? null : shard.fieldMapper(name);
    return type == null || !type.hasDocValues() || !fields.test(type.name())
        ? null
        : new ListedField(
            type.name(),
            type.typeName(),
            fields.isIndexed(type.name()),
            type.typeName().equals("unsigned_long"));
  }

  /** Returns the intervals of an aggregation that was taken, given the engine's aggregator. */
  @Nullable Bucketing bucketing(AggregationBuilder builder, ListedField field, Aggregator stock)
      throws IOException {
    return switch (builder) {
      case DateHistogramAggregationBuilder dates -> Bucketing.dates(field, calendar(dates));
      case HistogramAggregationBuilder histogram ->
          Bucketing.histogram(numbers(field), histogram.interval(), histogram.offset());
      case AbstractRangeBuilder<?, ?> ranges -> Bucketing.ranges(numbers(field), ends(stock));
      default -> null;
    };
  }

  private Calendar calendar(DateHistogramAggregationBuilder dates) throws IOException {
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
                shard, null, dates.field(), null, null, zone, null, CoreValuesSourceType.DATE)
            .getValuesSource()
            .roundingPreparer(shard.getIndexReader())
            .apply(interval.createRounding(zone, dates.offset()));
    return new Calendar(
        rounding::round,
        rounding::nextRoundingValue,
        length.estimateMillis(),
        zone,
        dates.offset());
  }

  /** An empty result has the ranges as the engine has parsed them. */
  private static double[] ends(Aggregator stock) {
    return ((Range) stock.buildEmptyAggregation())
        .getBuckets().stream()
            .flatMap(bucket -> Stream.of(bucket.getFrom(), bucket.getTo()))
            .mapToDouble(Bucketing::end)
            .toArray();
  }

  private LongToDoubleFunction numbers(ListedField field) throws IOException {
    IndexNumericFieldData data = shard.getForField(shard.fieldMapper(field.name()));
    return new Probe(
        anySegment,
        segment -> {
          SortedNumericDoubleValues values = data.load(segment).getDoubleValues();
          return () -> values.advanceExact(0) ? values.nextValue() : Double.NaN;
        });
  }

  /** Returns null unless the first key is the least or greatest value of a listed field. */
  @SuppressWarnings("deprecation") // A request may still say nested_path.
  @Nullable SortKey sortKey(SearchContext context) throws IOException {
    FieldSortBuilder first = FieldSortBuilder.getPrimaryFieldSortOrNull(context.request().source());
    if (first == null
        || first.getNestedSort() != null
        || first.getNestedPath() != null
        || first.getNumericType() != null) {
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
