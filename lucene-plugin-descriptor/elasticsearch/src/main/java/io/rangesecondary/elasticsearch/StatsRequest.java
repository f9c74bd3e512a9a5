package io.rangesecondary.elasticsearch;

import java.io.IOException;
import org.elasticsearch.action.support.nodes.BaseNodesRequest;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.transport.AbstractTransportRequest;

/** Asks every node for its report. */
final class StatsRequest extends BaseNodesRequest {
  /** Whether to read each shard's last commit, to find the indexes that need the plugin. */
  final boolean disk;

  StatsRequest(boolean disk) {
    super(new String[0]);
    this.disk = disk;
  }

  /** What one node receives. */
  static final class Node extends AbstractTransportRequest {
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
