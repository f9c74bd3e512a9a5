package io.rangesecondary.elasticsearch;

import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.mapper.KeywordFieldMapper.KeywordFieldType;
import org.elasticsearch.index.mapper.MappedFieldType;

/** What differs between versions, for Elasticsearch 9.4. */
final class Versioned {
  private Versioned() {}

  /** Returns a configuration that is equal but for these three. */
  static EngineConfig copy(
      EngineConfig config, CodecProvider codecs, MergePolicy merges, QueryCache cache) {
    return new EngineConfig(
        config.getShardId(),
        config.getThreadPool(),
        config.getThreadPoolMergeExecutorService(),
        config.getIndexSettings(),
        config.getWarmer(),
        config.getStore(),
        merges,
        config.getAnalyzer(),
        config.getSimilarity(),
        codecs,
        config.getEventListener(),
        cache,
        config.getQueryCachingPolicy(),
        config.getTranslogConfig(),
        config.getFlushMergesAfter(),
        config.getExternalRefreshListener(),
        config.getInternalRefreshListener(),
        config.getIndexSort(),
        config.getCircuitBreakerService(),
        config.getGlobalCheckpointSupplier(),
        config.retentionLeasesSupplier(),
        config.getPrimaryTermSupplier(),
        config.getSnapshotCommitSupplier(),
        config.getLeafSorter(),
        config.getRelativeTimeInNanosSupplier(),
        config.getIndexCommitListener(),
        config.isPromotableToPrimary(),
        config.getMapperService(),
        config.getEngineResetLock(),
        config.getMergeMetrics(),
        config.getIndexDeletionPolicyWrapper());
  }

  static boolean hasBinaryDocValues(MappedFieldType type) {
    return type instanceof KeywordFieldType keyword && keyword.usesBinaryDocValues();
  }

  /** This version has not forked any of Lucene's ranges. */
  static Query unfork(Query query) {
    return query;
  }
}
