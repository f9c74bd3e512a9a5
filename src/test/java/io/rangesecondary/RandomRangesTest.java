package io.rangesecondary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.roaringbitmap.RoaringBitmap;

/** Random ranges and sets against brute force, in segments of every size. */
class RandomRangesTest {
  private static final int THREE_BLOCKS = 140_000;

  @ParameterizedTest
  @EnumSource
  void largeSegment(Distribution distribution) throws IOException {
    Random random = Seeds.random(distribution);
    Values values = distribution.generate(random, THREE_BLOCKS + random.nextInt(20_000));
    try (TestIndex index = TestIndex.of(TestIndex.allFields(), values)) {
      check(random, index.searcher(), values, new BitSet(), 40);
    }
  }

  @ParameterizedTest
  @EnumSource
  void smallSegmentsWithDeletesThenMerged(Distribution distribution) throws IOException {
    Random random = Seeds.random(distribution);
    int[] ends = {1, 3, 70, 1500, 17_884, 17_884 + 65_536};
    Values values = distribution.generate(random, ends[ends.length - 1]);
    try (TestIndex index = new TestIndex(TestIndex.allFields())) {
      for (int i = 0; i < ends.length; i++) {
        index.add(
            i == 0 ? 0 : ends[i - 1],
            ends[i],
            doc -> {
              List<Field> fields = TestIndex.fields(doc, values);
              fields.add(
                  new StringField("class", doc > 3 ? "" + doc % 13 : "kept", Field.Store.NO));
              return fields;
            });
      }
      check(random, index.searcher(), values, new BitSet(), 10);

      index.writer.deleteDocuments(new Term("class", "5"));
      BitSet deleted =
          Hits.docs(IntStream.range(0, values.size()).filter(doc -> doc % 13 == 5).toArray());
      check(random, index.searcher(), values, deleted, 10);

      index.writer.forceMerge(1);
      Values kept =
          new Values(
              IntStream.range(0, values.size())
                  .filter(doc -> !deleted.get(doc))
                  .mapToObj(values::of)
                  .toArray(long[][]::new));
      check(random, index.searcher(), kept, new BitSet(), 10);
    }
  }

  private static void check(
      Random random, IndexSearcher searcher, Values values, BitSet deleted, int rounds)
      throws IOException {
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      if (leaf.reader().getFieldInfos().fieldInfo("f0") != null) {
        TestIndex.verify(leaf.reader(), "f0");
      }
    }
    check(random, searcher, "f0", values, deleted, rounds);
  }

  /** Holds random ranges, unions and large sets of a field against its values. */
  static void check(
      Random random,
      IndexSearcher searcher,
      String field,
      Values values,
      BitSet deleted,
      int rounds)
      throws IOException {
    RangeSecondaryStats stats = new RangeSecondaryStats();
    for (int round = 0; round < rounds; round++) {
      BitSet expected = new BitSet();
      RangeSecondaryQuery[] parts =
          new RangeSecondaryQuery[round % 4 == 0 ? 2 + random.nextInt(4) : 1];
      for (int i = 0; i < parts.length; i++) {
        Values.Range range =
            parts.length > 1 && random.nextBoolean()
                ? values.range(random, 0)
                : values.range(random);
        expected.or(values.matches(range));
        parts[i] = range.on(field);
      }
      expected.andNot(deleted);
      RangeSecondaryQuery query = RangeSecondaryQuery.newUnion(parts).withStats(stats);
      Hits.check(random, searcher, query, expected);
      if (round % 5 == 0) {
        checkSets(searcher, query, expected);
      }
    }
    for (int size : new int[] {50, 3000}) {
      long[] set = random.longs(size).map(i -> values.range(random, 0).low()).sorted().toArray();
      BitSet expected = values.matches(value -> Arrays.binarySearch(set, value) >= 0);
      expected.andNot(deleted);
      Hits.check(
          random, searcher, RangeSecondaryQuery.newLongSet(field, set).withStats(stats), expected);
    }
    assertTrue(stats.segmentsAccelerated() >= rounds);
    assertEquals(0, stats.segmentsFallback());
  }

  private static void checkSets(IndexSearcher searcher, RangeSecondaryQuery query, BitSet expected)
      throws IOException {
    BitSet lucene = new BitSet();
    BitSet roaring = new BitSet();
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      DocIdSetIterator docs = query.docIdSet(leaf).iterator();
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        lucene.set(leaf.docBase + docs.docID());
      }
      RoaringBitmap bitmap = query.roaringBitmap(leaf);
      assertEquals(RoaringBitmap.bitmapOf(bitmap.toArray()), bitmap);
      bitmap.stream().forEach(doc -> roaring.set(leaf.docBase + doc));
    }
    Hits.assertHits(expected, lucene, query);
    Hits.assertHits(expected, roaring, query);
  }
}
