package io.rangesecondary.opensearch;

import java.io.IOException;
import org.opensearch.action.support.nodes.BaseNodesRequest;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.transport.TransportRequest;

/** Asks every node for its report. */
final class StatsRequest extends BaseNodesRequest<StatsRequest> {
  /** Whether to read each shard's last commit, to find the indexes that need the plugin. */
  final boolean disk;

  StatsRequest(boolean disk) {
    super(new String[0]);
    this.disk = disk;
  }

  StatsRequest(StreamInput in) throws IOException {
    super(in);
    disk = in.readBoolean();
  }

  @Override
  public void writeTo(StreamOutput out) throws IOException {
    super.writeTo(out);
    out.writeBoolean(disk);
  }

  /** What one node receives. */
  static final class Node extends TransportRequest {
    final boolean disk;

    Node(boolean disk) {
      this.disk = disk;
    }

    Node(StreamInput in) throws IOException {
      super(in);
      disk = in.readBoolean();
    }

    @Override
    public void writeTo(StreamOutput out) throws IOException {
      super.writeTo(out);
      out.writeBoolean(disk);
    }
  }
}
