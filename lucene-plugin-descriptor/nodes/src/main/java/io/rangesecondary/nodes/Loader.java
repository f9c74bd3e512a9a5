package io.rangesecondary.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import io.rangesecondary.nodes.Dataset.Variant;

/**
 * Builds the benchmark's indexes: one shard each, without caches. Merges are off and the flushes
 * come at fixed documents, so that every index gets the same segments.
 */
record Loader(Engine engine, Client client, Dataset data) {
  private static final int SEGMENTS = 6;
  private static final int BULK_SIZE = 10_000;

  /** Creates an index or completes a kept one, and returns its size in bytes. */
  long load(Variant variant) {
    String index = variant.index();
    if (client.send("GET", "/" + index, "").status() == 404) {
      create(variant);
    }
    client.awaitGreen(index);
    int perSegment = Math.ceilDiv(data.size(), SEGMENTS);
    int done = stats(index).at("/docs/count").asInt();
    while (done < data.size() && done % perSegment == 0) {
      int end = Math.min(done + perSegment, data.size());
      addSegment(index, done, end);
      done = end;
    }
    JsonNode stats = stats(index);
    if (stats.at("/docs/count").asInt() != data.size()
        || stats.at("/segments/count").asInt() != Math.ceilDiv(data.size(), perSegment)) {
      throw new IllegalStateException(
          "the kept index \"" + index + "\" holds other data or segments: use a new folder");
    }
    return stats.at("/store/size_in_bytes").asLong();
  }

  private JsonNode stats(String index) {
    return client.call("GET", "/" + index + "/_stats").at("/_all/primaries");
  }

  private void create(Variant variant) {
    client.call(
        "PUT",
        "/" + variant.index(),
        """
        {'settings': {%s 'number_of_shards': 1, 'number_of_replicas': 0, 'refresh_interval': -1,
           'index.merge.policy.segments_per_tier': 1000, 'index.merge.policy.floor_segment': '1kb',
           'index.translog.durability': 'async', 'index.translog.flush_threshold_size': '10gb',
           'index.store.stats_refresh_interval': '0s',
           'index.queries.cache.enabled': false, 'index.requests.cache.enable': false},
         'mappings': {'properties': {%s}}}
        """
            .formatted(
                variant.listed().isEmpty() ? "" : engine.enabling(variant.listed()) + ",",
                variant.properties()));
  }

  void addSegment(String index, int from, int to) {
    StringBuilder bulk = new StringBuilder();
    for (int document = from; document < to; document++) {
      bulk.append("{\"index\":{}}\n");
      data.write(document, bulk);
      bulk.append('\n');
      if (document + 1 == to || (document + 1) % BULK_SIZE == 0) {
        client.bulk(index, bulk);
        bulk.setLength(0);
      }
    }
    client.call("POST", "/" + index + "/_refresh");
    client.call("POST", "/" + index + "/_flush");
  }
}
