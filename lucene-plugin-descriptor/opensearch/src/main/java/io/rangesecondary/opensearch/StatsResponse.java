package io.rangesecondary.opensearch;

import io.rangesecondary.engine.ClusterReport;
import io.rangesecondary.engine.NodeReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.nodes.BaseNodeResponse;
import org.opensearch.action.support.nodes.BaseNodesResponse;
import org.opensearch.cluster.ClusterName;
import org.opensearch.cluster.node.DiscoveryNode;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.xcontent.ToXContentFragment;
import org.opensearch.core.xcontent.XContentBuilder;

/** Each node's report, and their total. */
final class StatsResponse extends BaseNodesResponse<StatsResponse.Node>
    implements ToXContentFragment {
  StatsResponse(ClusterName cluster, List<Node> nodes, List<FailedNodeException> failures) {
    super(cluster, nodes, failures);
  }

  StatsResponse(StreamInput in) throws IOException {
    super(in);
  }

  @Override
  protected List<Node> readNodesFrom(StreamInput in) throws IOException {
    return in.readList(list -> new Node(list.readBytesReference().streamInput()));
  }

  @Override
  protected void writeNodesTo(StreamOutput out, List<Node> nodes) throws IOException {
    out.writeVInt(nodes.size());
    for (Node node : nodes) {
      // A node's answer is read to the end of its input.
      try (BytesStreamOutput bytes = new BytesStreamOutput()) {
        node.writeTo(bytes);
        out.writeBytesReference(bytes.bytes());
      }
    }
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
              in.readStringList(),
              in.readOptionalStringList(),
              in.available() > 0 ? in.readMap() : Map.of());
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
        out.writeMap(report.figures());
      }
    }
  }
}
