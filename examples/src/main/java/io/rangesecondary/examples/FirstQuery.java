package io.rangesecondary.examples;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryQuery;
import java.io.IOException;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Names a field in the codec, indexes ordinary doc values, and runs a range filter. */
public final class FirstQuery {
  private FirstQuery() {}

  public static void main(String[] args) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setCodec(new RangeSecondaryCodec("price"));
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (long price = 0; price < 10_000; price++) {
          Document doc = new Document();
          doc.add(new SortedNumericDocValuesField("price", price));
          writer.addDocument(doc);
        }
      }

      // Reading needs no set-up: Lucene finds the format in the jar.
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Query query = RangeSecondaryQuery.newLongRange("price", 1000, 5000);
        System.out.println("Prices from 1000 to 5000: " + new IndexSearcher(reader).count(query));
      }
    }
  }
}
