package io.rangesecondary.opensearch;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.index.Index;
import org.opensearch.index.IndexModule;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.indices.cluster.IndicesClusterStateService.AllocatedIndices.IndexRemovalReason;
import org.opensearch.plugins.Plugin;

/**
 * The part of the plugin that differs between versions, for OpenSearch 3.6. That shows the mapping
 * neither to an engine, nor to any hook while an index is created.
 */
abstract class VersionedPlugin extends Plugin {
  private final Map<Index, MapperService> mappings = new ConcurrentHashMap<>();

  @Override
  public void onIndexModule(IndexModule module) {
    module.addIndexEventListener(
        new IndexEventListener() {
          @Override
          public void beforeIndexAddedToCluster(Index index, Settings settings) {
            IndexChecks.onCreation(settings);
          }

          @Override
          public void afterIndexCreated(IndexService index) {
            if (index.mapperService() != null) { // A closed index has none, and no engine of ours.
              mappings.put(index.index(), index.mapperService());
            }
          }

          @Override
          public void afterIndexRemoved(
              Index index, IndexSettings settings, IndexRemovalReason reason) {
            mappings.remove(index);
          }
        });
  }

  /** Returns the mapping of the index that an engine is for. */
  final MapperService mapping(EngineConfig config) {
    return Objects.requireNonNull(
        mappings.get(config.getShardId().getIndex()), "the index has been removed");
  }

  /** Returns a builder of an equal configuration. */
  static EngineConfig.Builder copy(EngineConfig config) {
    return config.toBuilder();
  }
}
