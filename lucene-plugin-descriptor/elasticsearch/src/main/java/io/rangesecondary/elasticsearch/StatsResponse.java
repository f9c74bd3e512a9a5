package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.NodeReport;
import java.io.IOException;
import java.util.List;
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
    List<NodeReport> reports = getNodes().stream().map(node -> node.report).toList();
    json.field("total", NodeReport.total(reports).toMap()).startObject("nodes");
    for (Node node : getNodes()) {
      json.startObject(node.getNode().getId()).field("name", node.getNode().getName());
      json.mapContents(node.report.toMap()).endObject();
    }
    return json.endObject();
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
              in.readOptionalStringCollectionAsList());
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeVLong(report.queriesRewritten());
      out.writeVLong(report.segmentsAccelerated());
      out.writeVLong(report.segmentsFallback());
      out.writeStringCollection(report.warnings());
      out.writeOptionalStringCollection(report.neededBy());
    }
  }
}
