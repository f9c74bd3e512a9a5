package io.rangesecondary.elasticsearch;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.ProjectMetadata;
import org.elasticsearch.common.compress.CompressedXContent;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexMode;
import org.elasticsearch.index.IndexSettingProvider;
import org.elasticsearch.index.IndexVersion;
import org.elasticsearch.index.mapper.MapperService;
import org.elasticsearch.index.mapper.MapperService.MergeReason;
import org.elasticsearch.logging.LogManager;
import org.elasticsearch.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gives an index's warnings to the request that creates it. This adds no setting, but no other hook
 * sees both the settings and the mapping of a new index.
 */
record CreationWarnings(IndexSettingProvider.Parameters services) implements IndexSettingProvider {
  private static final Logger logger = LogManager.getLogger(CreationWarnings.class);

  @Override
  public void provideAdditionalSettings(
      String index,
      @Nullable String dataStream,
      @Nullable IndexMode mode,
      ProjectMetadata project,
      Instant resolvedAt,
      Settings settings,
      List<CompressedXContent> mappings,
      IndexVersion version,
      Settings.Builder additional) {
    if (!Writing.hasList(settings)) {
      return;
    }
    Settings.Builder complete =
        Settings.builder()
            .put(IndexMetadata.SETTING_NUMBER_OF_SHARDS, 1)
            .put(IndexMetadata.SETTING_NUMBER_OF_REPLICAS, 0)
            .put(settings)
            .put(IndexMetadata.SETTING_VERSION_CREATED, version);
    try (MapperService mapping =
        services
            .mapperServiceFactory()
            .apply(IndexMetadata.builder(index).settings(complete).build())) {
      mapping.merge(MapperService.SINGLE_MAPPING_NAME, mappings, MergeReason.INDEX_TEMPLATE);
      for (String warning : new IndexFields(mapping).warnings()) {
        HeaderWarning.addWarning("{}", warning);
      }
    } catch (IOException | RuntimeException e) {
      // Either the engine is about to refuse the index, or other providers will complete its
      // settings. Then the warnings still come when its shards start.
      logger.debug(() -> "cannot check the fields of [" + index + "] in advance", e);
    }
  }
}
