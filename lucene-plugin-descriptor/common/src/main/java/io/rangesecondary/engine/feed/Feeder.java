package io.rangesecondary.engine.feed;

import io.rangesecondary.engine.feed.Rows.Row;
import java.io.IOException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;

/** Feeds rows to one aggregator, at most once for each segment. Not thread-safe. */
public final class Feeder {
  /** The field in which both engines read how many documents one document stands for. */
  public static final String DOC_COUNT = "_doc_count";

  private final IOFunction<LeafReaderContext, LeafCollector> aggregator;
  private final boolean readsOrdinals;
  private @Nullable DirectoryReader shard;

  /**
   * Prepares to feed an aggregator.
   *
   * @param aggregator returns its collector for a segment
   * @param readsOrdinals whether it looks up the shard's global ordinals
   */
  public Feeder(IOFunction<LeafReaderContext, LeafCollector> aggregator, boolean readsOrdinals) {
    this.aggregator = aggregator;
    this.readsOrdinals = readsOrdinals;
  }

  /** Has the aggregator collect the rows in place of the segment's documents. */
  public void feed(LeafReaderContext segment, Rows rows) throws IOException {
    if (rows.size() == 0) {
      return;
    }
    Row[] sorted = rows.inDocumentOrder();
    LeafReaderContext standIn = standIn(segment);
    ((RowReader) standIn.reader()).show(sorted);
    try {
      LeafCollector collector = aggregator.apply(standIn);
      for (Row row : sorted) {
        collector.collect(row.doc);
      }
    } catch (CollectionTerminatedException e) {
      // The searcher would take this for the segment's normal end, and return a wrong result.
      throw new IllegalStateException("the engine's aggregator refused the plugin's counts", e);
    }
  }

  private LeafReaderContext standIn(LeafReaderContext segment) throws IOException {
    if (!readsOrdinals) {
      return new RowReader(segment.reader()).getContext();
    }
    if (shard == null) {
      shard = new Shard((DirectoryReader) segment.parent.reader());
    }
    return shard.leaves().get(segment.ord);
  }

  /** Shares the real reader's cache key, under which the engine keeps the global ordinals. */
  private static final class Shard extends FilterDirectoryReader {
    Shard(DirectoryReader real) throws IOException {
      super(
          real,
          new SubReaderWrapper() {
            @Override
            public LeafReader wrap(LeafReader segment) {
              return new RowReader(segment);
            }
          });
    }

    @Override
    protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) {
      throw new UnsupportedOperationException("this reader lives for one search");
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return in.getReaderCacheHelper();
    }
  }
}
