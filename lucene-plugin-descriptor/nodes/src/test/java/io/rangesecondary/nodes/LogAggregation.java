package io.rangesecondary.nodes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * An aggregation of {@link Logs}.
 *
 * @param answer gives, for the documents that match, the members that the response must have
 */
record LogAggregation(String json, Function<int[], String> answer) {
  /** Returns a histogram of a date, with its empty buckets, and with another inside or null. */
  static LogAggregation dateHistogram(LogColumn column, long minutes, LogAggregation inner) {
    long width = minutes * 60_000;
    return new LogAggregation(
        "{'date_histogram':{'field':'%s','fixed_interval':'%sm'}%s}"
            .formatted(
                column.name, minutes, inner == null ? "" : ",'aggs':{'in':" + inner.json + "}"),
        docs -> {
          TreeMap<Long, int[]> groups = group(column, docs, value -> Math.floorDiv(value, width));
          List<String> buckets = new ArrayList<>();
          for (long key = groups.isEmpty() ? 0 : groups.firstKey();
              !groups.isEmpty() && key <= groups.lastKey();
              key++) {
            int[] members = groups.getOrDefault(key, new int[0]);
            buckets.add(
                "{'key':%s,'doc_count':%s%s}"
                    .formatted(
                        key * width,
                        members.length,
                        inner == null ? "" : ",'in':" + inner.answer.apply(members)));
          }
          return "{'buckets':" + buckets + "}";
        });
  }

  /** Returns the most frequent values. Each shard reports all of its own, so counts are exact. */
  static LogAggregation terms(LogColumn column, int size) {
    return new LogAggregation(
        "{'terms':{'field':'%s','size':%s,'shard_size':1000}}".formatted(column.name, size),
        docs ->
            "{'buckets':%s}"
                .formatted(
                    group(column, docs, value -> value).entrySet().stream()
                        .sorted(Comparator.comparingInt(group -> -group.getValue().length))
                        .limit(size)
                        .map(
                            group ->
                                "{'key':%s,'doc_count':%s}"
                                    .formatted(
                                        column.json(group.getKey()), group.getValue().length))
                        .toList()));
  }

  /** Returns the buckets between neighbouring limits, which must ascend. */
  static LogAggregation ranges(LogColumn column, long... limits) {
    List<String> ranges = new ArrayList<>();
    List<LogFilter> filters = new ArrayList<>();
    for (int i = 1; i < limits.length; i++) {
      ranges.add(
          "{'from':%s,'to':%s}".formatted(column.json(limits[i - 1]), column.json(limits[i])));
      filters.add(LogFilter.range(column, limits[i - 1], limits[i] - 1));
    }
    return new LogAggregation(
        "{'range':{'field':'%s','ranges':%s}}".formatted(column.name, ranges), counts(filters));
  }

  static LogAggregation filters(List<LogFilter> filters) {
    return new LogAggregation(
        "{'filters':{'filters':%s}}".formatted(filters.stream().map(LogFilter::json).toList()),
        counts(filters));
  }

  static LogAggregation filter(LogFilter filter) {
    return new LogAggregation("{'filter':" + filter.json() + "}", docs -> count(filter, docs));
  }

  private static Function<int[], String> counts(List<LogFilter> filters) {
    return docs ->
        "{'buckets':" + filters.stream().map(filter -> count(filter, docs)).toList() + "}";
  }

  private static String count(LogFilter filter, int[] docs) {
    return "{'doc_count':" + IntStream.of(docs).filter(filter.matches()).count() + "}";
  }

  /** Returns a {@code min}, a {@code max} or a {@code value_count}. */
  static LogAggregation metric(String kind, LogColumn column) {
    return new LogAggregation(
        "{'%s':{'field':'%s'}}".formatted(kind, column.name),
        docs -> {
          LongSummaryStatistics values = new LongSummaryStatistics();
          for (int doc : docs) {
            for (int i = 0; i < column.count(doc); i++) {
              values.accept(column.value(doc, i));
            }
          }
          if (kind.equals("value_count")) {
            return "{'value':" + values.getCount() + "}";
          }
          long extreme = kind.equals("min") ? values.getMin() : values.getMax();
          return "{'value':" + (values.getCount() == 0 ? null : column.number(extreme)) + "}";
        });
  }

  /** Returns the documents under each key. One that has a key twice counts once. */
  static TreeMap<Long, int[]> group(LogColumn column, int[] docs, LongUnaryOperator keys) {
    Map<Long, IntStream.Builder> builders = new HashMap<>();
    for (int doc : docs) {
      for (int i = 0; i < column.count(doc); i++) {
        long key = keys.applyAsLong(column.value(doc, i));
        if (i == 0 || key != keys.applyAsLong(column.value(doc, i - 1))) {
          builders.computeIfAbsent(key, unused -> IntStream.builder()).add(doc);
        }
      }
    }
    TreeMap<Long, int[]> groups = new TreeMap<>();
    builders.forEach((key, members) -> groups.put(key, members.build().toArray()));
    return groups;
  }

  static LogAggregation random(Logs logs, Random random) {
    LogColumn number =
        LogFilter.pick(logs.listed.stream().filter(column -> !column.isKeyword()).toList(), random);
    LogAggregation metric =
        metric(LogFilter.pick(List.of("min", "max", "value_count"), random), number);
    long minutes = LogFilter.pick(List.of(7L, 60L, 60L, 720L), random);
    return switch (random.nextInt(9)) {
      case 0, 1 -> dateHistogram(logs.timestamp, minutes, null);
      case 2 -> dateHistogram(logs.timestamp, minutes, metric);
      case 3 -> dateHistogram(logs.updated, 10 * 24 * 60, null);
      case 4 ->
          terms(
              logs.column(
                  LogFilter.pick(List.of("status", "host", "zone", "retries", "codes"), random)),
              random.nextInt(1, 20));
      case 5 -> {
        LogColumn column = logs.column(LogFilter.pick(List.of("bytes", "price", "codes"), random));
        yield ranges(
            column, random.doubles(8).mapToLong(column::valueAt).sorted().distinct().toArray());
      }
      case 6 -> filter(LogFilter.onListedField(logs, random));
      case 7 -> filters(List.of(LogFilter.random(logs, random), LogFilter.random(logs, random)));
      default -> metric;
    };
  }
}
