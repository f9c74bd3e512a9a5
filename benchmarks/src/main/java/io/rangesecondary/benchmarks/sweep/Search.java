package io.rangesecondary.benchmarks.sweep;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;

/** What is asked of a query. */
public enum Search {
  COUNT("count"),
  TOP_TEN("top 10");

  public final String label;

  Search(String label) {
    this.label = label;
  }

  /** Returns a digest of the answer: the count, or the hits and their scores. */
  public long run(IndexSearcher searcher, Query query) throws IOException {
    if (this == COUNT) {
      return searcher.count(query);
    }
    long digest = 0;
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      digest = 31 * (31 * digest + hit.doc) + Float.floatToIntBits(hit.score);
    }
    return digest;
  }
}
