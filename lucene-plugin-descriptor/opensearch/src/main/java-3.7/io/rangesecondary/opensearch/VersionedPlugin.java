package io.rangesecondary.opensearch;

import java.util.Collection;
import java.util.List;
import org.opensearch.index.IndexCreationValidator;
import org.opensearch.index.engine.EngineConfig;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.plugins.Plugin;

/** The part of the plugin that differs between versions, for OpenSearch 3.7 and later. */
abstract class VersionedPlugin extends Plugin {
  @Override
  public Collection<IndexCreationValidator> getIndexCreationValidators() {
    return List.of(
        (mapping, settings) -> {
          IndexChecks.onCreation(settings.getSettings());
          IndexChecks.warn(mapping);
        });
  }

  /** Returns the mapping of the index that an engine is for. */
  final MapperService mapping(EngineConfig config) {
    return config.getMapperService();
  }

  /** Returns a builder of an equal configuration. */
  static EngineConfig.Builder copy(EngineConfig config) {
    return config.toBuilder().mapperService(config.getMapperService()); // toBuilder() omits it.
  }
}
