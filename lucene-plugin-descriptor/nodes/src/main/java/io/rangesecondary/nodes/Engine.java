package io.rangesecondary.nodes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    return switch (this) {
      case OPENSEARCH ->
          List.of("discovery.seed_hosts: []", "cluster.initial_cluster_manager_nodes: [first]");
      case ELASTICSEARCH ->
          List.of(
              "discovery.type: single-node",
              "telemetry.tracing.enabled: false",
              "telemetry.metrics.enabled: false");
    };
  }
}
