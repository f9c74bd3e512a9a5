package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.NodeReport;
import java.util.List;
import org.elasticsearch.client.internal.node.NodeClient;
import org.elasticsearch.rest.BaseRestHandler;
import org.elasticsearch.rest.RestRequest;
import org.elasticsearch.rest.action.RestActions.NodesResponseRestListener;

/** {@code GET /_range_secondary/stats}. */
final class RestStatsAction extends BaseRestHandler {
  @Override
  public String getName() {
    return "range_secondary_stats";
  }

  @Override
  public List<Route> routes() {
    return List.of(new Route(RestRequest.Method.GET, NodeReport.ROUTE));
  }

  @Override
  protected RestChannelConsumer prepareRequest(RestRequest request, NodeClient client) {
    StatsRequest stats = new StatsRequest(request.paramAsBoolean("disk", false));
    return channel ->
        client.execute(TransportStatsAction.TYPE, stats, new NodesResponseRestListener<>(channel));
  }
}
