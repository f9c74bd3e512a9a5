package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.WarningLog;
import org.elasticsearch.index.shard.IndexEventListener;
import org.elasticsearch.index.shard.IndexShard;
import org.elasticsearch.logging.LogManager;
import org.elasticsearch.logging.Logger;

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
