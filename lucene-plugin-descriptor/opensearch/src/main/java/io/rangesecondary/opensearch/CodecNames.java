package io.rangesecondary.opensearch;

import java.util.Set;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.opensearch.index.codec.CodecAliases;

/**
 * Announces our values of {@code index.codec}, which OpenSearch accepts only from a registered
 * codec. No segment is written with this one: the real codecs keep the engine's name.
 */
public final class CodecNames extends FilterCodec implements CodecAliases {
  static final String NAME = "RangeSecondaryCodecNames";
  static final String DEFAULT = "range_secondary";
  static final String BEST_COMPRESSION = "range_secondary_best_compression";
  static final Set<String> ALL = Set.of(DEFAULT, BEST_COMPRESSION);

  /** For Lucene's service loader. */
  public CodecNames() {
    super(NAME, new Lucene104Codec());
  }

  @Override
  public Set<String> aliases() {
    return ALL;
  }
}
