package io.rangesecondary.nodes;

import static io.rangesecondary.nodes.NodeTests.all;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plugin on a real Elasticsearch node, with security on. */
class ElasticsearchIT extends EngineFixture {
  private static final String PASSWORD = "for-this-test";

  ElasticsearchIT() {
    super(
        Engine.ELASTICSEARCH,
        "xpack.security.enabled: true",
        "xpack.security.autoconfiguration.enabled: false",
        "xpack.license.self_generated.type: trial");
  }

  @Override
  void prepare(Node node) throws Exception {
    Files.writeString(
        node.installation().home().resolve("config/roles.yml"),
        """
        observer:
          cluster: [monitor]
        limited:
          indices:
            - names: ['shared-*']
              privileges: [read]
              query: '{"term": {"tag": "tag1"}}'
              field_security: {grant: ['*'], except: [f_double_many]}
        """);
    for (String role : List.of("superuser", "observer", "limited")) {
      node.installation().run("-users", "useradd", role, "-p", PASSWORD, "-r", role);
    }
    node.logInAs("superuser:" + PASSWORD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "logs   | 'index.mode':'logsdb'",
        "series | 'index.mode':'time_series','index.routing_path':['host']"
      })
  void agreesInOtherIndexModes(String name, String mode) {
    String mapping =
        """
        {'properties': {'@timestamp': {'type': 'date'}, 'id': {'type': 'integer'}, 'weight': {'type': 'long'},
          'host': {'type': 'keyword', 'time_series_dimension': %s}}}
        """
            .formatted(name.equals("series"));
    Twins twins = Twins.create(node(), "mode-" + name, mode, engine().enabling("['*']"), mapping);
    for (int segment = 0; segment < 2; segment++) {
      StringBuilder lines = new StringBuilder();
      for (int id = segment * 300; id < segment * 300 + 300; id++) {
        lines.append(
            "{\"create\":{}}\n{\"@timestamp\":\"%s\",\"id\":%s,\"weight\":%s,\"host\":\"h%s\"}\n"
                .formatted(Instant.ofEpochSecond(1_600_000_000 + id), id, id * 37 % 101, id % 7));
      }
      twins.bulk(lines);
    }
    twins.onBoth("POST", "_forcemerge?max_num_segments=1");
    for (String range :
        new String[] {
          "'weight':{'gt':5,'lt':50}",
          "'host':{'gt':'h1','lte':'h4'}",
          "'@timestamp':{'lt':'2020-09-13T12:30:00Z'}"
        }) {
      String search =
          all("{'bool':{'filter':[{'range':{'id':{'gt':20}}},{'range':{" + range + "}}]}}");
      twins
          .count(() -> twins.assertSameAnswer("?filter_path=-hits.hits._id", search))
          .assertAccelerated(range);
    }
  }

  @Test
  void emptyListCannotBeAddedToAnOpenIndexEither() {
    client().call("PUT", "/two-steps", "{'settings':{'number_of_replicas':0}}");
    assertRefused(
        client().send("PUT", "/two-steps/_settings", "{'index.range_secondary.fields':[]}"),
        "close the index");
  }

  @Test
  void statsNeedMonitoringRights() {
    assertEquals(200, user("observer").send("GET", "/_range_secondary/stats", "").status());
    assertEquals(403, user("limited").send("GET", "/_range_secondary/stats", "").status());
  }

  @Test
  void hiddenFieldsAndDocumentsStayHidden() {
    Client limited = user("limited");
    assertNotEquals(0, count(client(), shared().ours(), B));
    assertEquals(0, count(limited, shared().ours(), B));
    assertEquals(0, count(limited, shared().ours(), "{'bool':{'filter':[" + A + "," + B + "]}}"));

    long visible =
        count(
            client(), shared().stock(), "{'bool':{'filter':[" + A + ",{'term':{'tag':'tag1'}}]}}");
    assertNotEquals(visible, count(client(), shared().ours(), A));
    shared()
        .count(() -> assertEquals(visible, count(limited, shared().ours(), A)))
        .assertAccelerated("under a document filter");
  }

  private static long count(Client user, String index, String query) {
    return user.call("POST", "/" + index + "/_count", "{'query':" + query + "}")
        .get("count")
        .asLong();
  }

  private Client user(String name) {
    return client().as(name + ":" + PASSWORD);
  }
}
