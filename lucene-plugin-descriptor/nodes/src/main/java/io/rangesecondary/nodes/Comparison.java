package io.rangesecondary.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Supplier;

/**
 * The times of one kind of request on two indexes.
 *
 * @param pairs how many requests each index answered
 * @param accelerated whether the plugin's counters show that its path ran
 */
record Comparison(int pairs, Times stock, Times ours, boolean accelerated) {
  /**
   * Mean milliseconds.
   *
   * @param server the shard's query phase, which the node adds up in nanoseconds. The {@code took}
   *     of a response is cut to whole milliseconds, and would flatter the faster side.
   * @param roundTrip as the client sees it
   */
  record Times(double server, double roundTrip) {}

  /** Sends the same requests to both indexes, in turn, and checks that the answers agree. */
  static Comparison run(
      Client client, String stock, String ours, Supplier<String> requests, double seconds) {
    Side stockSide = new Side(client, stock);
    Side ourSide = new Side(client, ours);
    long acceleratedBefore = accelerated(client);
    long end = System.nanoTime() + (long) (seconds * 1e9);
    int pairs = 0;
    do {
      String body = requests.get();
      boolean stockFirst = pairs++ % 2 == 0;
      List<JsonNode> first = (stockFirst ? stockSide : ourSide).search(body);
      List<JsonNode> second = (stockFirst ? ourSide : stockSide).search(body);
      if (!first.equals(second)) {
        throw new IllegalStateException(
            "the answers to %s differ: %s and %s".formatted(body, first, second));
      }
    } while (System.nanoTime() < end);
    return new Comparison(
        pairs, stockSide.mean(pairs), ourSide.mean(pairs), accelerated(client) > acceleratedBefore);
  }

  private static long accelerated(Client client) {
    return client.stats().path("segments_accelerated").asLong();
  }

  private static final class Side {
    private final Client client;
    private final String index;
    private final long serverMillisBefore;
    private long roundTripNanos;

    Side(Client client, String index) {
      this.client = client;
      this.index = index;
      serverMillisBefore = serverMillis();
    }

    /** Returns the parts of the answer that do not depend on generated IDs or on ties. */
    List<JsonNode> search(String body) {
      long start = System.nanoTime();
      JsonNode answer = client.call("POST", "/" + index + "/_search", body);
      roundTripNanos += System.nanoTime() - start;
      return List.of(
          answer.at("/hits/total"),
          answer.path("aggregations"),
          Client.JSON.createArrayNode().addAll(answer.findValues("sort")));
    }

    Times mean(int requests) {
      return new Times(
          (double) (serverMillis() - serverMillisBefore) / requests,
          roundTripNanos / 1e6 / requests);
    }

    private long serverMillis() {
      return client
          .call("GET", "/" + index + "/_stats/search")
          .at("/_all/total/search/query_time_in_millis")
          .asLong();
    }
  }
}
