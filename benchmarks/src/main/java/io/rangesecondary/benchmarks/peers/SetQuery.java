package io.rangesecondary.benchmarks.peers;

import io.rangesecondary.benchmarks.data.Bounds;
import java.io.IOException;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitDocIdSet;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.RoaringDocIdSet;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RangeBitmap;
import org.roaringbitmap.RoaringBitmap;

/** Matches a set that comes from outside the index, which must have one segment. */
public final class SetQuery extends Query {
  /** As in the query cache, a set that holds one document in this many is a bit set. */
  private static final int DENSE = 100;

  private final IOSupplier<DocIdSetIterator> docs;

  private SetQuery(IOSupplier<DocIdSetIterator> docs) {
    this.docs = docs;
  }

  public static Query precomputed(IndexSearcher searcher, Query query) throws IOException {
    LeafReaderContext leaf = searcher.getLeafContexts().getFirst();
    int maxDoc = leaf.reader().maxDoc();
    FixedBitSet bits = new FixedBitSet(maxDoc);
    bits.or(
        searcher
            .createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(leaf)
            .iterator());
    int count = bits.cardinality();
    DocIdSet set =
        count >= maxDoc / DENSE
            ? new BitDocIdSet(bits, count)
            : new RoaringDocIdSet.Builder(maxDoc).add(new BitSetIterator(bits, count)).build();
    return new SetQuery(set::iterator);
  }

  /** Builds a RangeBitmap of a field whose documents each have one value, from 0 up. */
  public static RangeBitmap rangeBitmap(LeafReader reader, String field) throws IOException {
    RangeBitmap.Appender appender =
        RangeBitmap.appender(
            LongPoint.decodeDimension(reader.getPointValues(field).getMaxPackedValue(), 0));
    SortedNumericDocValues values = reader.getSortedNumericDocValues(field);
    while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      appender.add(values.nextValue());
    }
    return appender.build();
  }

  public static Query between(RangeBitmap index, Bounds range, int maxDoc) {
    return new SetQuery(
        () -> {
          RoaringBitmap matches = index.between(range.lowKey(), range.highKey());
          long[] words =
              ArrayUtil.grow(BitSetUtil.toLongArray(matches), FixedBitSet.bits2words(maxDoc));
          return new BitSetIterator(new FixedBitSet(words, maxDoc), matches.getCardinality());
        });
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new ConstantScoreWeight(this, boost) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
        return ConstantScoreScorerSupplier.fromIterator(
            docs.get(), score(), scoreMode, leaf.reader().maxDoc());
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public String toString(String field) {
    return "a given set";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SetQuery that && docs.equals(that.docs);
  }

  @Override
  public int hashCode() {
    return docs.hashCode();
  }
}
