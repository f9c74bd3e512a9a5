package io.rangesecondary.examples;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryQuery;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/**
 * Finds the documents inside at least k of several ranges, and those with any of several values.
 */
public final class ManyFields {
  private ManyFields() {}

  public static void main(String[] args) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(new RangeSecondaryCodec("rooms", "rent", "floor", "city"));
    List<String> cities = List.of("Aarhus", "Bergen", "Cork", "Delft");
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, config)) {
      // One flat for each combination of 10 sizes, 10 rents and 10 floors.
      for (int i = 0; i < 1000; i++) {
        Document flat = new Document();
        flat.add(new NumericDocValuesField("rooms", 1 + i % 10));
        flat.add(new NumericDocValuesField("rent", 500 + 100L * (i / 10 % 10)));
        flat.add(new NumericDocValuesField("floor", i / 100));
        flat.add(new SortedDocValuesField("city", new BytesRef(cities.get(i % 4))));
        writer.addDocument(flat);
      }

      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        RangeSecondaryQuery[] wishes = {
          RangeSecondaryQuery.newLongRange("rooms", 3, 5),
          RangeSecondaryQuery.newLongRange("rent", 0, 700),
          RangeSecondaryQuery.newLongRange("floor", 7, Long.MAX_VALUE)
        };
        // k = 3 is AND, and k = 1 is OR.
        for (int k = 3; k >= 1; k--) {
          Query query = RangeSecondaryQuery.newAtLeast(k, wishes);
          System.out.println("At least " + k + " of 3 wishes: " + searcher.count(query));
        }

        Query rooms = RangeSecondaryQuery.newLongSet("rooms", 1, 4, 9);
        System.out.println("1, 4 or 9 rooms: " + searcher.count(rooms));

        Query city = RangeSecondaryQuery.newStringSet("city", "Bergen", "Delft");
        System.out.println("Bergen or Delft: " + searcher.count(city));

        Query extremes =
            RangeSecondaryQuery.newUnion(
                RangeSecondaryQuery.newLongRange("rent", 0, 600),
                RangeSecondaryQuery.newLongRange("rent", 1300, Long.MAX_VALUE));
        System.out.println("Cheapest or dearest: " + searcher.count(extremes));
      }
    }
  }
}
