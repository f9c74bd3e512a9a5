package io.rangesecondary.weight;

import io.rangesecondary.column.Column;
import io.rangesecondary.plan.Mirror;
import io.rangesecondary.selection.Clause;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Answers a segment with the query that a rewriter replaced. */
public final class StockWeight extends FilterWeight {
  private final Clause clause;

  private StockWeight(Weight in, Clause clause) {
    super(in);
    this.clause = clause;
  }

  /**
   * Creates the weight through the searcher, where an engine adds its circuit breaker and its
   * profiler.
   */
  public static Weight of(
      Query stock, Clause clause, IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    // The cache sees our query already. Asking for scores keeps it from holding the hits twice.
    boolean cached = searcher.getQueryCache() != null && !scoreMode.needsScores();
    ScoreMode uncached =
        scoreMode.isExhaustive() ? ScoreMode.COMPLETE : ScoreMode.TOP_DOCS_WITH_SCORES;
    Weight weight = searcher.createWeight(stock, cached ? uncached : scoreMode, boost);
    return clause.origin() == Clause.Origin.STOCK_EITHER ? new StockWeight(weight, clause) : weight;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    ScorerSupplier supplier = in.scorerSupplier(context);
    if (supplier == null) {
      return null;
    }
    return new ForwardingSupplier(supplier) {
      @Override
      public Scorer get(long leadCost) throws IOException {
        // Under a rare lead the query would turn to its doc values, whatever they hold.
        boolean misled = leadCost < cost() / FallbackWeight.RARER_LEAD && differ(context.reader());
        return super.get(misled ? Long.MAX_VALUE : leadCost);
      }
    };
  }

  private boolean differ(LeafReader reader) throws IOException {
    FieldInfo info = reader.getFieldInfos().fieldInfo(clause.field());
    if (info == null
        || !clause.selection().fitsIndex(info)
        || !clause.selection().fitsDocValues(info)) {
      return false;
    }
    Column column = Column.of(reader, clause.field());
    return column != null && !Mirror.docValuesAnswer(clause, reader, info, column);
  }
}
