package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.NodeReport;
import io.rangesecondary.engine.NodeStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.ActionType;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.ActionFilters;
import org.elasticsearch.action.support.nodes.TransportNodesAction;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.io.stream.StreamInput;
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
  private final NodeStats stats;

  /** For the engine's injector. */
  @Inject
  public TransportStatsAction(
      ThreadPool threads,
      ClusterService cluster,
      TransportService transport,
      ActionFilters filters,
      IndicesService indices,
      NodeStats stats) {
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
    List<LocalIndex> local = new ArrayList<>();
    indices.forEach(index -> local.add(new LocalIndex(index)));
    DiscoveryNode asker = clusterService.state().nodes().get(request.getParentTask().getNodeId());
    return new StatsResponse.Node(
        clusterService.localNode(),
        stats
            .report(local, request.disk)
            .readableBy(asker == null ? Map.of() : asker.getAttributes()));
  }
}
