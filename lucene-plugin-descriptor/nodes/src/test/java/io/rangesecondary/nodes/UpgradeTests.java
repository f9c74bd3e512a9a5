package io.rangesecondary.nodes;

import static io.rangesecondary.nodes.NodeTests.all;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A rolling upgrade from the plugin's first release, whose zips are kept in {@code released}. */
interface UpgradeTests extends NodeTests {
  @Test
  default void nodeWithTheReleasedPluginIsUpgraded() throws Exception {
    String version = client().version();
    Path released =
        Engine.home()
            .resolve("lucene-plugin-descriptor/nodes/released")
            .resolve("format-1-%s-%s.zip".formatted(engine().id(), version));
    assumeTrue(Files.exists(released), "the first release did not run on this version");
    Node old = join("released", released);
    try {
      upgrade(old);
    } finally {
      client().call("DELETE", "/upgraded-stock,upgraded-ours,merged-stock,merged-ours");
      leave(old);
    }
  }

  private void upgrade(Node old) throws Exception {
    Corpus corpus = corpus("upgrade");
    String pinned = "'index.routing.allocation.require._name':'released'";
    Twins several = Twins.of(node(), "upgraded", pinned, corpus, 1000);
    several.put(IntStream.range(0, 30), corpus::document);
    Twins single = Twins.of(node(), "merged", pinned, corpus, 300);
    single.onBoth("POST", "_forcemerge?max_num_segments=1");
    List<Twins> both = List.of(several, single);
    for (Twins twins : both) {
      twins.onBoth("POST", "_flush");
      twins.onBoth("POST", "_refresh");
      twins.agree(all(QueryTests.A)).assertAccelerated("the released plugin");
    }
    RandomSearches random = new RandomSearches(corpus);
    List<String> searches = Stream.generate(random::next).limit(40).toList();
    List<JsonNode> before = answers(both, searches);
    assertStatsCrossVersions(old);

    old.stop();
    old.installation().removePlugin();
    old.installation().installPlugin();
    old.start();
    for (Twins twins : both) {
      twins.awaitGreen();
      twins.agree(all(QueryTests.A)).assertAccelerated("format 1");
    }
    assertEquals(before, answers(both, searches));
    JsonNode outdated = client().diskStats().get("outdated_segments");
    assertEquals(1, outdated.path(single.ours()).asInt(), outdated.toString());
    assertTrue(outdated.path(several.ours()).asInt() > 1, outdated.toString());

    for (Twins twins : both) {
      twins.onBoth("POST", "_forcemerge?max_num_segments=" + (twins.equals(single) ? 1 : 1000));
      twins.onBoth("POST", "_refresh");
      twins.agree(corpus, 20, "").assertAccelerated("format 2");
    }
    assertEquals("{}", client().diskStats().get("outdated_segments").toString());
    assertEquals(before, answers(both, searches));
  }

  private void assertStatsCrossVersions(Node old) {
    for (Node asked : List.of(node(), old)) {
      JsonNode stats = asked.client().call("GET", "/_range_secondary/stats?disk=true");
      assertEquals(2, stats.get("nodes").size());
      assertTrue(stats.at("/total/needed_by").toString().contains("upgraded-ours"));
      assertEquals(asked.equals(node()), stats.get("total").has("sorts_accelerated"));
      assertFalse(stats.at("/total/warnings").toString().contains("sorts"));
    }
  }

  private static List<JsonNode> answers(List<Twins> indexes, List<String> searches) {
    return indexes.stream()
        .flatMap(twins -> searches.stream().map(body -> twins.answer(twins.ours(), "", body)))
        .toList();
  }
}
