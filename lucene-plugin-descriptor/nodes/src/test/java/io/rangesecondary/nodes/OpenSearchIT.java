package io.rangesecondary.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.rangesecondary.nodes.Twins.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The plugin on real OpenSearch nodes. */
class OpenSearchIT extends EngineFixture {
  OpenSearchIT() {
    super(Engine.OPENSEARCH);
  }

  @Test
  void fieldsWithoutTheCodecAreRefused() {
    assertRefused(
        client().send("PUT", "/no-codec", "{'settings':{'index.range_secondary.fields':['n']}}"),
        "needs [index.codec] to be [range_secondary]");
    assertRefused(
        client()
            .send("PUT", "/no-codec", "{'settings':{'index.codec':'RangeSecondaryCodecNames'}}"),
        "set [index.codec] to [range_secondary]");
  }

  @Test
  void closedIndexThatGetsFieldsWithoutTheCodecWarns() throws Exception {
    client().call("PUT", "/half-way", "{'settings':{'number_of_replicas':0}}");
    changeWhileClosed("half-way", "'index.range_secondary.fields':['n']");
    String warning = "[half-way] [index.range_secondary.fields] has no effect: it needs the codec";
    assertTrue(client().stats().toString().contains(warning));
    assertTrue(node().log().contains(warning));
  }

  @Test
  void starTreeIndexWarnsAndAgrees() {
    Twins twins =
        Twins.create(
            node(),
            "star",
            "'index.composite_index':true,'index.append_only.enabled':true",
            engine().enabling("['n']"),
            """
            {'composite': {'tree': {'type': 'star_tree', 'config': {
               'ordered_dimensions': [{'name': 'n'}, {'name': 'm'}], 'metrics': [{'name': 'm'}]}}},
             'properties': {'n': {'type': 'integer'}, 'm': {'type': 'integer'}}}
            """);
    twins.bulk("{\"index\":{}}\n{\"n\":1,\"m\":2}\n{\"index\":{}}\n{\"n\":5,\"m\":3}\n");
    assertEquals(
        Counters.NONE,
        twins.agree("{'size':0,'track_total_hits':true,'query':{'range':{'n':{'gt':2}}}}"));
    assertTrue(
        client()
            .stats()
            .toString()
            .contains("[star-ours] [index.range_secondary.fields] has no effect: a star-tree"));
  }

  @Test
  void rangeThatStopsEarlyKeepsItsShortcut() {
    Twins twins = Twins.create(node(), "early", "", engine().enabling("['n']"), INTEGER_MAPPING);
    twins.put(IntStream.range(0, 3000), id -> "{'n':" + id * 7 % 3000 + "}");
    String range = "'query':{'range':{'n':{'gt':10}}}";
    assertEquals(Counters.NONE, twins.agree("{'track_total_hits':20,'sort':['n']," + range + "}"));
    twins.agree("{'track_total_hits':true,'sort':['n']," + range + "}").assertAccelerated("exact");
  }

  @Test
  void killedNodeLosesNoAcknowledgedDocument() throws Exception {
    Node second =
        newNode(
            "second",
            List.of(
                "node.roles: [data]",
                "discovery.seed_hosts: ['" + node().address("transport") + "']"));
    setRebalancing("'none'"); // The other tests' indexes must stay on the first node.
    try {
      second.start();
      awaitNodes(2);
      survivesKill(second);
    } finally {
      client().call("DELETE", "/replicated-*");
      second.kill();
      awaitNodes(1);
      setRebalancing("null");
    }
  }

  private void survivesKill(Node second) throws Exception {
    Corpus corpus = corpus("replicated");
    List<Twins> all = new ArrayList<>();
    for (String replication : List.of("DOCUMENT", "SEGMENT")) {
      String name = "replicated-" + replication.toLowerCase(Locale.ROOT);
      // Every primary starts on the node that will die.
      String settings =
          "'index.number_of_shards':2,'index.routing.allocation.require._name':'second','index.replication.type':'%s'"
              .formatted(replication);
      Twins twins = Twins.of(node(), name, settings, corpus, 200);
      client()
          .call(
              "PUT",
              "/" + name + "-*/_settings",
              "{'index.routing.allocation.require._name':null,'index.number_of_replicas':1}");
      twins.awaitGreen();
      all.add(twins);
    }

    CompletableFuture<Void> killed = null;
    int acknowledged = 200;
    for (int batch = 0; batch < 6; batch++, acknowledged += 50) {
      if (batch == 2) {
        killed =
            CompletableFuture.runAsync(
                second::kill, CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));
      }
      StringBuilder lines = new StringBuilder();
      for (int id = acknowledged; id < acknowledged + 50; id++) {
        lines.append("{\"index\":{\"_id\":\"%s\"}}\n%s\n".formatted(id, corpus.document(id)));
      }
      // The node that takes a bulk request retries on the new primary, so each must succeed.
      for (Twins twins : all) {
        client().bulk(twins.ours(), lines);
        client().bulk(twins.stock(), lines);
      }
    }
    killed.join();
    awaitNodes(1);
    for (Twins twins : all) {
      assertWhole(twins, corpus, acknowledged, "first");
    }

    second.start();
    awaitNodes(2);
    for (Twins twins : all) {
      twins.awaitGreen();
      assertWhole(twins, corpus, acknowledged, "second");
    }
    JsonNode stats = second.client().call("GET", "/_range_secondary/stats");
    List<JsonNode> counts = stats.get("nodes").findValues("segments_accelerated");
    assertEquals(2, counts.stream().filter(count -> count.asLong() > 0).count(), stats.toString());
    assertEquals(
        counts.stream().mapToLong(JsonNode::asLong).sum(),
        stats.at("/total/segments_accelerated").asLong());
  }

  private void assertWhole(Twins twins, Corpus corpus, int documents, String copy)
      throws InterruptedException {
    String preference = "?preference=_only_nodes:" + copy;
    for (String index : List.of(twins.stock(), twins.ours())) {
      // A replica that copies segments may be a moment behind.
      for (int tries = 0; tries < 600 && count(index, preference) != documents; tries++) {
        Thread.sleep(200);
      }
      assertEquals(documents, count(index, preference), index + " on " + copy);
    }
    twins.agree(corpus, 30, preference).assertAccelerated(twins.ours() + " on " + copy);
  }

  private int count(String index, String preference) {
    client().send("POST", "/" + index + "/_refresh", "");
    return client()
        .send("GET", "/" + index + "/_count" + preference, "")
        .body()
        .path("count")
        .asInt();
  }

  private void awaitNodes(int nodes) {
    client().call("GET", "/_cluster/health?timeout=5m&wait_for_nodes=" + nodes);
  }

  private void setRebalancing(String value) {
    client()
        .call(
            "PUT",
            "/_cluster/settings",
            "{'persistent':{'cluster.routing.rebalance.enable':" + value + "}}");
  }
}
