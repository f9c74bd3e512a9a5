package io.rangesecondary.elasticsearch;

import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.engine.NodeReport;
import io.rangesecondary.engine.SegmentFormats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.nodes.TransportNodesAction;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexService;
import org.elasticsearch.index.shard.IndexShard;
import org.elasticsearch.indices.IndicesService;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportService;

/** Gathers each node's report. */
public final class TransportStatsAction
    extends TransportNodesAction<
        StatsRequest, StatsResponse, StatsRequest.Node, StatsResponse.Node, Void> {
  static final ActionType<StatsResponse> TYPE = new ActionType<>(NodeReport.ACTION);

  private final IndicesService indices;
  private final RangeSecondaryStats stats;

  /** For the engine's injector. */
  @Inject
  public TransportStatsAction(
      ThreadPool threads,
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      IndicesService indices,
      RangeSecondaryStats stats) {
    super(
        NodeReport.ACTION,
        cluster,
        transport,
        filters,
        StatsRequest.Node::new,
        threads.executor(ThreadPool.Names.MANAGEMENT));
    this.indices = indices;
    this.stats = stats;
  }

  @Override
  protected StatsResponse newResponse(
      StatsRequest request, List<StatsResponse.Node> nodes, List<FailedNodeException> failures) {
    return new StatsResponse(clusterService.getClusterName(), nodes, failures);
  }

  @Override
  protected StatsRequest.Node newNodeRequest(StatsRequest request) {
    return new StatsRequest.Node(request.disk);
  }

  @Override
  protected StatsResponse.Node newNodeResponse(StreamInput in, DiscoveryNode node)
      throws IOException {
    return new StatsResponse.Node(in);
  }

  @Override
  protected StatsResponse.Node nodeOperation(StatsRequest.Node request, Task task) {
    List<String> warnings = new ArrayList<>();
    List<String> neededBy = new ArrayList<>();
    for (IndexService index : indices) {
      String name = index.index().getName();
      // A closed index has no mapping.
      if (index.mapperService() != null) {
        for (String warning : new IndexFields(index.mapperService()).warnings()) {
          warnings.add("[" + name + "] " + warning);
        }
      }
      if (request.disk && needsPlugin(index)) {
        neededBy.add(name);
      }
    }
    return new StatsResponse.Node(
        clusterService.localNode(),
        new NodeReport(stats, warnings, request.disk ? neededBy : null));
  }

  /** A shard that is still recovering fails the node's report, rather than pass for clean. */
  private static boolean needsPlugin(IndexService index) {
    Settings settings = index.getIndexSettings().getSettings();
    if (RangeSecondaryPlugin.FIELDS.exists(settings)
        || RangeSecondaryPlugin.ENABLED.exists(settings)) {
      return true;
    }
    for (IndexShard shard : index) {
      try (var commit = shard.acquireLastIndexCommit(false)) {
        if (SegmentFormats.needsPlugin(commit.getIndexCommit())) {
          return true;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }
}
