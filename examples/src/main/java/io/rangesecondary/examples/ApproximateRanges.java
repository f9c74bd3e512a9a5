package io.rangesecondary.examples;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryQuery;
import java.io.IOException;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Runs a range that may admit extra documents, then gets an exact answer from two such ranges. */
public final class ApproximateRanges {
  private ApproximateRanges() {}

  public static void main(String[] args) throws IOException {
    // Only the fields named in withApproximate pay for the hashed sets.
    RangeSecondaryCodec codec = new RangeSecondaryCodec("x", "y").withApproximate("x", "y");
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setCodec(codec))) {
      // The points of a 500 by 500 grid.
      for (int i = 0; i < 250_000; i++) {
        Document doc = new Document();
        doc.add(new NumericDocValuesField("x", i % 500));
        doc.add(new NumericDocValuesField("y", i / 500));
        writer.addDocument(doc);
      }
      writer.forceMerge(1);

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        RangeSecondaryQuery x = RangeSecondaryQuery.newLongRange("x", 100, 115);
        RangeSecondaryQuery y = RangeSecondaryQuery.newLongRange("y", 300, 319);
        System.out.println("Exact: " + searcher.count(x));

        // Never misses a match, and admits each other document with probability at most 0.1.
        System.out.println("Approximate: " + searcher.count(x.approximate(0.1)));

        // Intersects the approximate ranges, then checks the few survivors against doc values.
        Query both = RangeSecondaryQuery.newVerifiedIntersection(0.1, x, y);
        System.out.println("Verified intersection: " + searcher.count(both));
      }
    }
  }
}
