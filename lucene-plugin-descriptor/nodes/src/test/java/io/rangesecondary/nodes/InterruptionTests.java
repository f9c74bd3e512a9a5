package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A search that is stopped says so and gives its memory back; any other is whole. */
interface InterruptionTests extends LogTests {
  String FILTERED =
      """
      'track_total_hits': true, 'query': {'bool': {'must_not': {'range': {'bytes': {'gte': 2000}}},
        'filter': {'range': {'price': {'gte': 5}}}}}
      """;
  String SORTED = "'size':200,'sort':[{'updated':'desc'}]";
  String AGGREGATED =
      """
      'aggs': {'a': {'terms': {'field': 'host'}},
        'b': {'date_histogram': {'field': 'updated', 'calendar_interval': 'day'}}}
      """;
  List<String> LONG_SEARCHES =
      List.of(
          "{%s,%s}".formatted(FILTERED, SORTED),
          "{%s,'size':0,%s}".formatted(FILTERED, AGGREGATED),
          "{%s,%s,%s}".formatted(FILTERED, SORTED, AGGREGATED));

  @Test
  default void searchThatTimesOutSaysSo() throws InterruptedException {
    for (String body : LONG_SEARCHES) {
      JsonNode whole = whole(body);
      repeatUntilStopped(
          "?timeout=1ms",
          body,
          whole,
          response -> {
            assertEquals(0, response.at("/_shards/failed").asInt(-1), response::toString);
            assertTrue(total(response) <= total(whole), response::toString);
            return response.get("timed_out").asBoolean();
          });
    }
    assertMemoryIsBack();
  }

  @Test
  default void searchThatIsCancelledSaysSo() throws InterruptedException {
    for (String body : LONG_SEARCHES) {
      JsonNode whole = whole(body);
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Void> canceller =
          CompletableFuture.runAsync(
              () -> {
                // With pauses, it meets searches at every stage.
                for (Random random = new Random(SEED); !done.get(); ) {
                  LockSupport.parkNanos(random.nextLong(30_000_000));
                  client().send("POST", "/_tasks/_cancel?actions=*search*query*", "");
                }
              });
      try {
        repeatUntilStopped("", body, whole, response -> response.toString().contains("cancelled"));
      } finally {
        done.set(true);
        canceller.join();
      }
    }
    assertMemoryIsBack();
  }

  private JsonNode whole(String body) {
    logs();
    Switch index = new Switch(client(), client(), LOGS);
    assertNotEquals(Switch.Served.NOTHING, index.agree(List.of(body)).getFirst());
    return index.answer("", body);
  }

  private void repeatUntilStopped(
      String parameters, String body, JsonNode whole, Predicate<JsonNode> wasStopped) {
    int stopped = 0;
    for (int i = 0; i < 5000 && stopped < 20; i++) {
      JsonNode response = client().send("POST", "/" + LOGS + "/_search" + parameters, body).body();
      if (wasStopped.test(response)) {
        stopped++;
      } else {
        assertEquals(whole, ((ObjectNode) response).without("took"));
      }
    }
    assertNotEquals(0, stopped, body);
  }

  private void assertMemoryIsBack() throws InterruptedException {
    // A shard may still be freeing the search when its response arrives.
    for (int tries = 0; tries < 300 && requestBytes() > 0; tries++) {
      Thread.sleep(100);
    }
    assertEquals(0, requestBytes());
  }

  private static long total(JsonNode response) {
    return response.at("/hits/total/value").asLong();
  }

  private long requestBytes() {
    return client()
        .call("GET", "/_nodes/_local/stats/breaker")
        .findPath("request")
        .get("estimated_size_in_bytes")
        .asLong();
  }
}
