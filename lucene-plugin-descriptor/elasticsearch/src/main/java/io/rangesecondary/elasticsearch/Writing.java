package io.rangesecondary.elasticsearch;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryDocValuesFormat;
import io.rangesecondary.engine.ConvertingMergePolicy;
import java.util.Optional;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.elasticsearch.cluster.metadata.IndexMetadataVerifier;
import org.elasticsearch.cluster.node.DiscoveryNode;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.IndexVersions;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.codec.perfield.XPerFieldDocValuesFormat;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.engine.InternalEngine;

/** Puts our codec and merge policy under an index that has the list of fields. */
final class Writing {
  private Writing() {}

  /** An empty list counts: it is how an index sheds the structure. */
  static boolean hasList(Settings settings) {
    return RangeSecondaryPlugin.FIELDS.exists(settings);
  }

  static Optional<EngineFactory> engineFactory(IndexSettings settings) {
    return hasList(settings.getSettings()) && !hasSpecialEngine(settings)
        ? Optional.of(config -> new InternalEngine(converting(config)))
        : Optional.empty();
  }

  /** An index may have only one engine factory, and these already have theirs. */
  static boolean hasSpecialEngine(IndexSettings index) {
    Settings settings = index.getSettings();
    return index.getIndexMetadata().isSearchableSnapshot()
        || settings.getAsBoolean("index.xpack.ccr.following_index", false)
        || settings.getAsBoolean("index.source_only", false)
        || DiscoveryNode.isStateless(index.getNodeSettings())
        || !IndexMetadataVerifier.isFullySupportedVersion(
            index.getIndexMetadata(), IndexVersions.MINIMUM_COMPATIBLE);
  }

  private static EngineConfig converting(EngineConfig config) {
    IndexFields fields = new IndexFields(config.getMapperService());
    return EngineConfig.builder(config)
        .codecProvider(new Codecs(config.getCodecProvider(), fields))
        .mergePolicy(new ConvertingMergePolicy(config.getMergePolicy(), fields))
        .build();
  }

  private record Codecs(CodecProvider stock, IndexFields fields) implements CodecProvider {
    @Override
    public Codec codec(String name) {
      Codec codec = stock.codec(name);
      return codec.docValuesFormat() instanceof XPerFieldDocValuesFormat forked
          ? new ForkedCodec(codec, forked, fields)
          : new RangeSecondaryCodec(codec, fields);
    }

    @Override
    public String[] availableCodecs() {
      return stock.availableCodecs();
    }
  }

  /** As {@link RangeSecondaryCodec}, for codecs that use Elasticsearch's own per-field format. */
  private static final class ForkedCodec extends FilterCodec {
    private final DocValuesFormat perField;

    ForkedCodec(Codec codec, XPerFieldDocValuesFormat stock, IndexFields fields) {
      super(codec.getName(), codec);
      DocValuesFormat ours = new RangeSecondaryDocValuesFormat();
      perField =
          new XPerFieldDocValuesFormat() {
            @Override
            public DocValuesFormat getDocValuesFormatForField(String field) {
              return fields.test(field) ? ours : stock.getDocValuesFormatForField(field);
            }
          };
    }

    @Override
    public DocValuesFormat docValuesFormat() {
      return perField;
    }
  }
}
