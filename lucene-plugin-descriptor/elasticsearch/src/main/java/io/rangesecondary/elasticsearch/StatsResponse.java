package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.ClusterReport;
import io.rangesecondary.engine.NodeReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.elasticsearch.action.FailedNodeException;
import org.elasticsearch.action.support.TransportAction;
import org.elasticsearch.action.support.nodes.BaseNodeResponse;
import org.elasticsearch.action.support.nodes.BaseNodesResponse;
import org.elasticsearch.cluster.ClusterName;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.xcontent.ToXContentFragment;
import org.elasticsearch.xcontent.XContentBuilder;

/** Each node's report, and their total. */
final class StatsResponse extends BaseNodesResponse<StatsResponse.Node>
    implements ToXContentFragment {
  StatsResponse(ClusterName cluster, List<Node> nodes, List<FailedNodeException> failures) {
    super(cluster, nodes, failures);
  }

  @Override
  protected List<Node> readNodesFrom(StreamInput in) {
    return TransportAction.localOnly();
  }

  @Override
  protected void writeNodesTo(StreamOutput out, List<Node> nodes) {
    TransportAction.localOnly();
  }

  @Override
  public XContentBuilder toXContent(XContentBuilder json, Params params) throws IOException {
    ClusterReport report = new ClusterReport();
    for (Node node : getNodes()) {
      report.add(node.getNode().getId(), node.getNode().getName(), node.report);
    }
    return json.mapContents(report.toMap());
  }

  /** What one node answers. */
  static final class Node extends BaseNodeResponse {
    private final NodeReport report;

    Node(DiscoveryNode node, NodeReport report) {
      super(node);
      this.report = report;
    }

    Node(StreamInput in) throws IOException {
      super(in);
      report =
          new NodeReport(
              in.readVLong(),
              in.readVLong(),
              in.readVLong(),
              in.readStringCollectionAsList(),
              in.readOptionalStringCollectionAsList(),
              in.available() > 0 ? in.readGenericMap() : Map.of());
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeVLong(report.queriesRewritten());
      out.writeVLong(report.segmentsAccelerated());
      out.writeVLong(report.segmentsFallback());
      out.writeStringCollection(report.warnings());
      out.writeOptionalStringCollection(report.neededBy());
      if (!report.figures().isEmpty()) {
        out.writeGenericMap(report.figures());
      }
    }
  }
}
