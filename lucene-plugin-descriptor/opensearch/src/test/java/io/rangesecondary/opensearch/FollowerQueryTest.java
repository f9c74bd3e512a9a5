package io.rangesecondary.opensearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryQuery;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowerQueryTest {
  private static final int DOCS = 30_000;
  private static final int LEAD_EVERY = 53;

  /** Values change every {@code run} documents, so the gaps are short, or long enough to skip. */
  @ParameterizedTest
  @ValueSource(ints = {1, 300})
  void confirmsARareLeadAsBruteForceDoes(int run) throws IOException {
    Random random = new Random(run);
    int[] values = random.ints(DOCS, 0, 100).toArray();
    IndexWriterConfig config = new IndexWriterConfig().setCodec(new RangeSecondaryCodec("v"));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int doc = 0; doc < DOCS; doc++) {
        writer.addDocument(
            List.of(
                new LongField("v", values[doc / run], Store.NO),
                new StringField("lead", Boolean.toString(doc % LEAD_EVERY == 0), Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        for (int i = 0; i < 20; i++) {
          int from = random.nextInt(60);
          Query follower =
              new FollowerQuery(RangeSecondaryQuery.newLongRange("v", from, from + 40));
          Query both =
              new BooleanQuery.Builder()
                  .add(new TermQuery(new Term("lead", "true")), Occur.FILTER)
                  .add(follower, Occur.FILTER)
                  .build();
          long expected =
              IntStream.range(0, DOCS)
                  .filter(doc -> doc % LEAD_EVERY == 0)
                  .filter(doc -> values[doc / run] >= from && values[doc / run] <= from + 40)
                  .count();
          assertEquals(expected, searcher.count(both));

          Weight weight = searcher.createWeight(follower, ScoreMode.COMPLETE_NO_SCORES, 1);
          var segment = reader.leaves().getFirst();
          assertNotNull(weight.scorerSupplier(segment).get(DOCS / LEAD_EVERY).twoPhaseIterator());
          assertNull(weight.scorerSupplier(segment).get(DOCS).twoPhaseIterator());
        }
      }
    }
  }
}
