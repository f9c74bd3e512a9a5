package io.rangesecondary.engine;

import io.rangesecondary.RangeSecondaryStats;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One node's part of {@code GET /_range_secondary/stats}, or the total of all.
 *
 * @param queriesRewritten how many stock queries were replaced
 * @param segmentsAccelerated how many times one ran on a segment with the structure
 * @param segmentsFallback how many times one ran on a segment without it
 * @param warnings what is listed but not served
 * @param neededBy the indexes whose segments or settings need the plugin, or null if nobody asked
 */
public record NodeReport(
    long queriesRewritten,
    long segmentsAccelerated,
    long segmentsFallback,
    List<String> warnings,
    @Nullable List<String> neededBy) {

  /** The name of the action. Both engines grant {@code cluster:monitor/*} to monitoring roles. */
  public static final String ACTION = "cluster:monitor/range_secondary/stats";

  /** Takes the counters as they stand. */
  public NodeReport(
      RangeSecondaryStats stats, List<String> warnings, @Nullable List<String> neededBy) {
    this(
        stats.queriesRewritten(),
        stats.segmentsAccelerated(),
        stats.segmentsFallback(),
        warnings,
        neededBy);
  }

  /** Adds up the counters and joins the lists. */
  public static NodeReport total(Collection<NodeReport> nodes) {
    return new NodeReport(
        nodes.stream().mapToLong(NodeReport::queriesRewritten).sum(),
        nodes.stream().mapToLong(NodeReport::segmentsAccelerated).sum(),
        nodes.stream().mapToLong(NodeReport::segmentsFallback).sum(),
        union(nodes, NodeReport::warnings),
        nodes.stream().allMatch(node -> node.neededBy == null)
            ? null
            : union(nodes, node -> node.neededBy == null ? List.of() : node.neededBy));
  }

  private static List<String> union(
      Collection<NodeReport> nodes, Function<NodeReport, List<String>> list) {
    return nodes.stream().map(list).flatMap(List::stream).distinct().sorted().toList();
  }

  /** Returns the members of the JSON object. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("queries_rewritten", queriesRewritten);
    map.put("segments_accelerated", segmentsAccelerated);
    map.put("segments_fallback", segmentsFallback);
    map.put("warnings", warnings);
    if (neededBy != null) {
      map.put("needed_by", neededBy);
    }
    return map;
  }
}
