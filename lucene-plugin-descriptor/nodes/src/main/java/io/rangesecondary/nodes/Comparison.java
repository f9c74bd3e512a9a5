package io.rangesecondary.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.rangesecondary.nodes.Dataset.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The times of one kind of request on several indexes.
 *
 * @param times for each index, the stock one first
 * @param served what the plugin's counters show that it did
 */
record Comparison(Request request, List<Times> times, List<String> served) {
  /** The node reports its total in whole milliseconds, so a side's total should reach this. */
  private static final int MIN_SERVER_MILLIS = 20;

  /** How many times its seconds a row may take to get there. */
  private static final int MAX_EXTENSION = 3;

  private static final List<List<String>> COUNTERS =
      List.of(
          List.of("segments_accelerated", "filter"),
          List.of("sorts_accelerated", "sort"),
          List.of("aggregations_accelerated", "aggregation"));

  /**
   * Mean milliseconds.
   *
   * @param server the shard's query phase, which the node adds up in nanoseconds. The {@code took}
   *     of a response is cut to whole milliseconds, and would flatter the faster side.
   * @param roundTrip as the client sees it
   */
  record Times(double server, double roundTrip) {}

  /** Gives each index an equal share of the time. */
  static void warmUp(Client client, List<String> indexes, Request request, double seconds) {
    for (String index : indexes) {
      long end = System.nanoTime() + (long) (seconds * 1e9 / indexes.size());
      do {
        client.call("POST", "/" + index + "/_search?filter_path=_shards", request.body().get());
      } while (System.nanoTime() < end);
    }
  }

  /** Sends the same requests to all indexes, in turn, and checks that the answers agree. */
  static Comparison run(Client client, List<String> indexes, Request request, double seconds) {
    List<Side> sides = indexes.stream().map(index -> new Side(client, index)).toList();
    JsonNode before = client.stats();
    int rounds = 0;
    for (int part = 0; part < MAX_EXTENSION; part++) {
      long end = System.nanoTime() + (long) (seconds * 1e9);
      do {
        round(sides, rounds++, request.body().get());
      } while (System.nanoTime() < end);
      if (sides.stream().allMatch(side -> side.serverMillis() >= MIN_SERVER_MILLIS)) {
        break;
      }
    }
    List<Times> times = new ArrayList<>();
    for (Side side : sides) {
      times.add(
          new Times((double) side.serverMillis() / rounds, side.roundTripNanos / 1e6 / rounds));
    }
    JsonNode after = client.stats();
    List<String> served =
        COUNTERS.stream()
            .filter(c -> after.path(c.getFirst()).asLong() > before.path(c.getFirst()).asLong())
            .map(List::getLast)
            .toList();
    return new Comparison(request, times, served);
  }

  /**
   * The order changes, so that no index always finds the processor's caches as another left them.
   */
  private static void round(List<Side> sides, int round, String body) {
    List<Side> order = round / sides.size() % 2 == 0 ? sides : sides.reversed();
    List<List<JsonNode>> answers = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      answers.add(order.get((round + i) % sides.size()).search(body));
    }
    if (answers.stream().distinct().count() > 1) {
      throw new IllegalStateException("the answers to %s differ: %s".formatted(body, answers));
    }
  }

  /** Returns how many times faster than stock the query phase of an index is. */
  double speedUp(int index) {
    return times.getFirst().server / times.get(index).server;
  }

  double roundTripSpeedUp(int index) {
    return times.getFirst().roundTrip / times.get(index).roundTrip;
  }

  private static final class Side {
    private final Client client;
    private final String index;
    private final long serverMillisBefore;
    private long roundTripNanos;

    Side(Client client, String index) {
      this.client = client;
      this.index = index;
      serverMillisBefore = totalServerMillis();
    }

    /** Returns the parts of the answer that do not depend on generated IDs or on ties. */
    List<JsonNode> search(String body) {
      long start = System.nanoTime();
      JsonNode answer = client.call("POST", "/" + index + "/_search", body);
      roundTripNanos += System.nanoTime() - start;
      return Stream.concat(
              Stream.of(answer.at("/hits/total"), withoutEmptyEnds(answer.path("aggregations"))),
              answer.findValues("sort").stream())
          .toList();
    }

    /** OpenSearch's own date histogram may have empty buckets before and after all its hits. */
    private static JsonNode withoutEmptyEnds(JsonNode aggregations) {
      if (aggregations.at("/a/buckets") instanceof ArrayNode buckets) {
        while (isEmptyDate(buckets.path(0))) {
          buckets.remove(0);
        }
        while (isEmptyDate(buckets.path(buckets.size() - 1))) {
          buckets.remove(buckets.size() - 1);
        }
      }
      return aggregations;
    }

    private static boolean isEmptyDate(JsonNode bucket) {
      return bucket.has("key_as_string") && bucket.get("doc_count").asLong() == 0;
    }

    long serverMillis() {
      return totalServerMillis() - serverMillisBefore;
    }

    private long totalServerMillis() {
      return client
          .call("GET", "/" + index + "/_stats/search")
          .at("/_all/total/search/query_time_in_millis")
          .asLong();
    }
  }
}
