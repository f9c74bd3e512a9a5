package io.rangesecondary.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The body of {@code GET /_range_secondary/stats}: each node's report, and their total. */
public final class ClusterReport {
  private final List<NodeReport> reports = new ArrayList<>();
  private final Map<String, Object> nodes = new LinkedHashMap<>();

  /** Starts without nodes. */
  public ClusterReport() {}

  /** Adds a node's report. */
  public void add(String id, String name, NodeReport report) {
    Map<String, Object> node = new LinkedHashMap<>();
    node.put("name", name);
    node.putAll(report.toMap());
    nodes.put(id, node);
    reports.add(report);
  }

  /** Returns the members of the JSON object. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("total", NodeReport.total(reports).toMap());
    map.put("nodes", nodes);
    return map;
  }
}
