package io.rangesecondary.benchmarks.peers;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.benchmarks.data.Dataset;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;

/** The ways to index and answer a range. */
public enum Peer {
  /** LongField, KeywordField with TermRangeQuery, or InetAddressPoint: each with doc values. */
  STOCK,
  SKIP_INDEX,
  /** Doc values alone. */
  PLAIN,
  RANGE_BITMAP,
  /** The answer, ready on the heap as the query cache would hold it. */
  PRECOMPUTED,
  OURS,
  /** Ours, with hashed sets. */
  HASHED,
  /** Ours, after 1% of the documents have had their value changed. */
  CHANGED;

  /** Returns the peer whose index this one searches. */
  public Peer index() {
    return this == RANGE_BITMAP || this == PRECOMPUTED ? STOCK : this;
  }

  public boolean isOurs() {
    return this == OURS || this == HASHED || this == CHANGED;
  }

  Codec codec() {
    RangeSecondaryCodec ours = new RangeSecondaryCodec(Codec.getDefault(), field -> true);
    if (this == HASHED) {
      return ours.withApproximate(
          IntStream.range(0, Dataset.WIDE.fields())
              .mapToObj(Dataset::field)
              .toArray(String[]::new));
    }
    return isOurs() ? ours : Codec.getDefault();
  }
}
