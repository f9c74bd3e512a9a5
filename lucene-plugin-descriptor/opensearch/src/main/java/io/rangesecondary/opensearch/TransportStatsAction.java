package io.rangesecondary.opensearch;

import io.rangesecondary.engine.NodeReport;
import io.rangesecondary.engine.NodeStats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.opensearch.action.ActionType;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.nodes.TransportNodesAction;
import org.opensearch.cluster.node.DiscoveryNode;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.indices.IndicesService;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportService;

/** Gathers each node's report. */
public final class TransportStatsAction
    extends TransportNodesAction<
        StatsRequest, StatsResponse, StatsRequest.Node, StatsResponse.Node> {
  static final ActionType<StatsResponse> TYPE =
      new ActionType<>(NodeReport.ACTION, StatsResponse::new);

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
        threads,
        cluster,
        transport,
        filters,
        StatsRequest::new,
        StatsRequest.Node::new,
        ThreadPool.Names.MANAGEMENT,
        StatsResponse.Node.class);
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
  protected StatsResponse.Node newNodeResponse(StreamInput in) throws IOException {
    return new StatsResponse.Node(in);
  }

  @Override
  protected StatsResponse.Node nodeOperation(StatsRequest.Node request) {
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
