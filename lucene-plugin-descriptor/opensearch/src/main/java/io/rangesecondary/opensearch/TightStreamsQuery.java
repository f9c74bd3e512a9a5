package io.rangesecondary.opensearch;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Runs a query with a {@link TightStreams} before its collector, and changes nothing else. */
final class TightStreamsQuery extends Query {
  private final Query query;

  TightStreamsQuery(Query query) {
    this.query = query;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // An unchanged query is the same instance.
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = query.rewrite(searcher);
    return rewritten == query ? this : new TightStreamsQuery(rewritten);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new FilterWeight(this, searcher.createWeight(query, scoreMode, boost)) {
      @Override
      public int count(LeafReaderContext context) throws IOException {
        return in.count(context);
      }

      @Override
      public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
        ScorerSupplier supplier = in.scorerSupplier(context);
        return supplier == null ? null : new Supplier(supplier);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return false; // The cache would put its own scorer in place of this one.
      }
    };
  }

  private static final class Supplier extends ScorerSupplier {
    private final ScorerSupplier in;

    Supplier(ScorerSupplier in) {
      this.in = in;
    }

    @Override
    public Scorer get(long leadCost) throws IOException {
      return in.get(leadCost);
    }

    @Override
    public BulkScorer bulkScorer() throws IOException {
      BulkScorer scorer = in.bulkScorer();
      int[] buffer = new int[TightStreams.SPAN];
      return new BulkScorer() {
        @Override
        public int score(LeafCollector collector, @Nullable Bits acceptDocs, int min, int max)
            throws IOException {
          return scorer.score(new TightStreams(collector, buffer), acceptDocs, min, max);
        }

        @Override
        public long cost() {
          return scorer.cost();
        }
      };
    }

    @Override
    public long cost() {
      return in.cost();
    }

    @Override
    public void setTopLevelScoringClause() throws IOException {
      in.setTopLevelScoringClause();
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public String toString(@Nullable String field) {
    return query.toString(field);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TightStreamsQuery that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + query.hashCode();
  }
}
