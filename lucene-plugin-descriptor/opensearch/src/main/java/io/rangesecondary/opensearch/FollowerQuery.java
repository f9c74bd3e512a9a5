package io.rangesecondary.opensearch;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.AbstractDocIdSetIterator;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A filter that confirms the documents of a much rarer clause, instead of leapfrogging with it.
 *
 * <p>OpenSearch checks for cancellation at every {@code advance} of a term's postings, but only now
 * and then at {@code nextDoc}. A wide range that leapfrogs causes many advances that skip nothing.
 */
final class FollowerQuery extends Query {
  /** Where stock ranges also turn to checking each document. */
  private static final int RARER_LEAD = 8;

  /** Under a denser lead Lucene intersects whole windows of bits, which is faster still. */
  private static final int SPARSE_LEAD = 32;

  /** A gap this long is likely to hold several of the lead's documents, so skipping it pays. */
  private static final int LONG_GAP = 256;

  private final Query filter;

  FollowerQuery(Query filter) {
    this.filter = filter;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = filter.rewrite(searcher);
    if (rewritten == filter) {
      return this;
    }
    return Rewriter.isOurs(rewritten) ? new FollowerQuery(rewritten) : rewritten;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    Weight weight = filter.createWeight(searcher, scoreMode, boost);
    if (scoreMode.needsScores()) {
      return weight;
    }
    return new FilterWeight(this, weight) {
      @Override
      public int count(LeafReaderContext context) throws IOException {
        return in.count(context);
      }

      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        ScorerSupplier supplier = in.scorerSupplier(context);
        return supplier == null ? null : following(supplier, scoreMode, context.reader().maxDoc());
      }
    };
  }

  private static ScorerSupplier following(ScorerSupplier in, ScoreMode scoreMode, int maxDoc) {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        boolean follows = leadCost < cost() / RARER_LEAD && leadCost < maxDoc / SPARSE_LEAD;
        Scorer scorer = in.get(leadCost);
        return follows && scorer.twoPhaseIterator() == null
            ? new ConstantScoreScorer(0, scoreMode, confirming(scorer.iterator()))
            : scorer;
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        return in.bulkScorer();
      }

      @Override
      public long cost() {
        return in.cost();
      }
    };
  }

  private static TwoPhaseIterator confirming(DocIdSetIterator hits) {
    DocIdSetIterator candidates =
        new AbstractDocIdSetIterator() {
          @Override
          public int nextDoc() throws IOException {
            return advance(doc + 1);
          }

          @Override
          public int advance(int target) throws IOException {
            int hit = hits.docID() < target ? hits.advance(target) : hits.docID();
            doc = hit == NO_MORE_DOCS || hit - target > LONG_GAP ? hit : target;
            return doc;
          }

          @Override
          public long cost() {
            return hits.cost();
          }
        };
    return new TwoPhaseIterator(candidates) {
      @Override
      public boolean matches() {
        return hits.docID() == candidates.docID();
      }

      @Override
      public float matchCost() {
        return 1;
      }
    };
  }

  @Override
  public void visit(QueryVisitor visitor) {
    filter.visit(visitor);
  }

  @Override
  public String toString(@Nullable String field) {
    return filter.toString(field);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FollowerQuery that && filter.equals(that.filter);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + filter.hashCode();
  }
}
