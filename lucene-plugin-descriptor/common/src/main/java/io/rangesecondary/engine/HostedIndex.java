package io.rangesecondary.engine;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** An index that has shards on this node, as the stats see it. */
public interface HostedIndex {
  /** Returns its name. */
  String name();

  /** Returns its fields, or null if it is closed and so has no mapping. */
  @Nullable ServedFields fields();

  /** Returns whether it has a setting that only the plugin knows. */
  boolean hasSettings();

  /** Returns what {@code reader} makes of each shard's last commit. */
  <T> List<T> readCommits(IOFunction<IndexCommit, T> reader) throws IOException;
}
