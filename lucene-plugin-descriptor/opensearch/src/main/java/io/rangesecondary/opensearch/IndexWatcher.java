package io.rangesecondary.opensearch;

import io.rangesecondary.engine.WarningLog;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.index.shard.IndexShard;

/** Logs an index's warnings when a shard starts, and at the first search after a change. */
final class IndexWatcher implements IndexEventListener {
  private static final Logger logger = LogManager.getLogger(IndexWatcher.class);

  private final WarningLog log;

  IndexWatcher(String index) {
    log = new WarningLog(warning -> logger.warn("[{}] {}", index, warning));
  }

  @Override
  public void afterIndexShardStarted(IndexShard shard) {
    check(shard);
  }

  void check(IndexShard shard) {
    // A closed index has no mapping.
    if (shard.mapperService() != null) {
      log.check(
          shard.indexSettings().getIndexMetadata().getVersion(),
          new IndexFields(shard.mapperService()));
    }
  }
}
