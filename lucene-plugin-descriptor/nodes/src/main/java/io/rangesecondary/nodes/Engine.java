package io.rangesecondary.nodes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** What differs between the two engines, seen from outside. */
enum Engine {
  OPENSEARCH("OPENSEARCH"),
  ELASTICSEARCH("ES");

  private final String variablePrefix;

  Engine(String variablePrefix) {
    this.variablePrefix = variablePrefix;
  }

  /** Returns the root of the project. */
  static Path home() {
    return Path.of(
        Objects.requireNonNull(
            System.getProperty("rangesecondary.home"), "-Drangesecondary.home is not set"));
  }

  /** Returns the name in the engine's files and commands. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name of one of the engine's environment variables. */
  String variable(String suffix) {
    return variablePrefix + "_" + suffix;
  }

  Path distribution() {
    return home().resolve("lucene-plugin-descriptor/nodes/target/distributions/" + id() + ".zip");
  }

  Path pluginZip() throws IOException {
    Path target = home().resolve("lucene-plugin-descriptor/" + id() + "/target");
    try (Stream<Path> files = Files.list(target)) {
      List<Path> zips = files.filter(file -> file.toString().endsWith(".zip")).toList();
      if (zips.size() != 1) {
        throw new IOException("expected one zip in " + target + ", but found " + zips);
      }
      return zips.getFirst();
    }
  }

  /** Returns the members of the index settings that enable the plugin for a JSON list of fields. */
  String enabling(String fields) {
    return (this == OPENSEARCH ? "'index.codec':'range_secondary'," : "")
        + "'index.range_secondary.fields':"
        + fields;
  }

  /** Returns the settings of a node that forms a cluster by itself, and contacts nobody. */
  List<String> firstNodeSettings() {
    String role = this == OPENSEARCH ? "cluster_manager" : "master";
    return nodeSettings("discovery.seed_hosts: []", "cluster.initial_" + role + "_nodes: [first]");
  }

  /** Returns the settings of a data node that joins the node at a transport address. */
  List<String> dataNodeSettings(String address) {
    return nodeSettings("discovery.seed_hosts: ['" + address + "']", "node.roles: [data]");
  }

  private List<String> nodeSettings(String... discovery) {
    List<String> settings = new ArrayList<>(List.of(discovery));
    if (this == ELASTICSEARCH) {
      settings.add("telemetry.tracing.enabled: false");
      settings.add("telemetry.metrics.enabled: false");
    }
    return settings;
  }
}
