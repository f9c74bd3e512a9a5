package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/**
 * Compares whole responses from one index with the plugin switched off and on. So both come from
 * the same segments, and even ties and the errors of {@code terms} must agree.
 *
 * @param admin changes the setting, and reads the counters
 * @param user searches
 */
record Switch(Client admin, Client user, String index) {
  /** On how many segments the structure served a sort, and an aggregation. */
  record Served(long sorts, long aggregations) {
    static final Served NOTHING = new Served(0, 0);

    static Served by(Client admin, Runnable searches) {
      Served before = now(admin);
      searches.run();
      Served after = now(admin);
      return new Served(after.sorts - before.sorts, after.aggregations - before.aggregations);
    }

    private static Served now(Client admin) {
      JsonNode stats = admin.stats();
      return new Served(
          stats.get("sorts_accelerated").asLong(), stats.get("aggregations_accelerated").asLong());
    }
  }

  /** Asserts that each search gets the same response, and returns what the plugin served of it. */
  List<Served> agree(List<String> bodies) {
    List<JsonNode> stock = new ArrayList<>();
    set(false);
    try {
      assertEquals(
          Served.NOTHING, Served.by(admin, () -> bodies.forEach(b -> stock.add(answer("", b)))));
    } finally {
      set(true);
    }
    List<Served> served = new ArrayList<>();
    for (String body : bodies) {
      JsonNode expected = stock.get(served.size());
      // Lucene's own skipping fails in a few sorts under a must_not, and leaves nothing to compare.
      boolean failed = expected.path("status").asInt() == 500;
      served.add(
          failed
              ? Served.NOTHING
              : Served.by(admin, () -> assertEquals(expected, answer("", body), () -> why(body))));
    }
    return served;
  }

  private String why(String body) {
    return body
        + " "
        + user.send("POST", "/" + index + "/_search?error_trace=true", body).body().path("error");
  }

  /** Returns a response without its time, or just the status of an error. */
  JsonNode answer(String parameters, String body) {
    Client.Response response = user.send("POST", "/" + index + "/_search" + parameters, body);
    ObjectNode answer = (ObjectNode) response.body();
    return response.status() == 200 ? answer.without("took") : answer.retain("status");
  }

  private void set(boolean on) {
    admin.call("PUT", "/" + index + "/_settings", "{'index.range_secondary.enabled':" + on + "}");
  }
}
