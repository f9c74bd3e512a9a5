package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A search of {@link Logs}, which checks its response against brute force.
 *
 * @param sort null for a search without hits
 * @param tracked the limit of {@code track_total_hits}, which may be {@link #EXACT} or zero
 */
record LogSearch(
    LogFilter filter,
    LogSort sort,
    int from,
    int size,
    int tracked,
    List<LogAggregation> aggregations) {
  static final int EXACT = Integer.MAX_VALUE;

  /** Returns a search for an exact total and aggregations. */
  static LogSearch counting(LogFilter filter, LogAggregation... aggregations) {
    return new LogSearch(filter, null, 0, 0, EXACT, List.of(aggregations));
  }

  static LogSearch random(Logs logs, Random random) {
    boolean hits = random.nextInt(5) < 2;
    int aggregations =
        hits ? random.nextInt(4) / 3 : LogFilter.pick(List.of(0, 1, 1, 1, 2), random);
    return new LogSearch(
        LogFilter.random(logs, random),
        hits ? LogSort.random(logs, random) : null,
        hits && random.nextInt(4) == 0 ? random.nextInt(200) : 0,
        hits ? LogFilter.pick(List.of(1, 10, 100), random) : 0,
        LogFilter.pick(List.of(0, 100, 10_000, EXACT, EXACT), random),
        Stream.generate(() -> LogAggregation.random(logs, random)).limit(aggregations).toList());
  }

  String body() {
    return "{'query':%s,'from':%s,'size':%s,'track_total_hits':%s%s%s}"
        .formatted(
            filter.json(),
            from,
            size,
            tracked == 0 ? "false" : tracked == EXACT ? "true" : tracked,
            sort == null ? "" : ",'sort':[" + sort.json() + "],'docvalue_fields':['id']",
            aggregations.isEmpty() ? "" : ",'aggs':" + named(LogAggregation::json));
  }

  /** Runs the search, asserts that its response is right, and returns that. */
  JsonNode check(Logs logs, Client client, String index) {
    JsonNode response = client.call("POST", "/" + index + "/_search", body());
    int[] docs = logs.live().filter(filter.matches()).toArray();
    assertFalse(response.get("timed_out").asBoolean());
    // The engines differ on the relation of a total that just reaches the limit.
    if (tracked > 0 && docs.length != tracked) {
      assertHas(
          "{'value':%s,'relation':'%s'}"
              .formatted(Math.min(docs.length, tracked), docs.length > tracked ? "gte" : "eq"),
          response,
          "/hits/total");
    }
    if (sort != null) {
      assertHas(
          IntStream.of(sort.top(docs, from + size))
              .skip(from)
              .mapToObj(doc -> "{'fields':{'id':[" + doc + "]}}")
              .toList()
              .toString(),
          response,
          "/hits/hits");
    }
    assertHas(named(aggregation -> aggregation.answer().apply(docs)), response, "/aggregations");
    return response;
  }

  private String named(Function<LogAggregation, String> member) {
    StringJoiner members = new StringJoiner(",", "{", "}");
    for (int i = 0; i < aggregations.size(); i++) {
      members.add("'a" + i + "':" + member.apply(aggregations.get(i)));
    }
    return members.toString();
  }

  private void assertHas(String expected, JsonNode response, String path) {
    assertHas(Client.json(expected), response.at(path), path);
  }

  /** An object may have more members than are expected, but an array no more elements. */
  private void assertHas(JsonNode expected, JsonNode actual, String path) {
    if (expected.isObject()) {
      for (var member : expected.properties()) {
        assertHas(member.getValue(), actual.path(member.getKey()), path + "/" + member.getKey());
      }
    } else if (expected.isArray()) {
      assertEquals(expected.size(), actual.size(), () -> "size of " + path + " for " + body());
      for (int i = 0; i < expected.size(); i++) {
        assertHas(expected.get(i), actual.path(i), path + "/" + i);
      }
    } else if (expected.isNumber() && actual.isNumber()) {
      assertEquals(expected.asDouble(), actual.asDouble(), () -> path + " for " + body());
    } else {
      assertEquals(expected, actual, () -> path + " for " + body());
    }
  }
}
