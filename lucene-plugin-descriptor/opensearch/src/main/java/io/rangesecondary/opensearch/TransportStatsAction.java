package io.rangesecondary.opensearch;

import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.engine.NodeReport;
import io.rangesecondary.engine.SegmentFormats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.opensearch.action.ActionType;
import org.opensearch.action.FailedNodeException;
import org.opensearch.action.support.ActionFilters;
import org.opensearch.action.support.nodes.TransportNodesAction;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.index.IndexService;
import org.opensearch.index.shard.IndexShard;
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
  @SuppressWarnings("deprecation") // Its successor gives no Lucene commit.
  private static boolean needsPlugin(IndexService index) {
    Settings settings = index.getIndexSettings().getSettings();
    if (Writing.hasCodec(settings)
        || RangeSecondaryPlugin.FIELDS.exists(settings)
        || RangeSecondaryPlugin.ENABLED.exists(settings)) {
      return true;
    }
    for (IndexShard shard : index) {
      try (var commit = shard.acquireLastIndexCommit(false)) {
        if (SegmentFormats.needsPlugin(commit.get())) {
          return true;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }
}
