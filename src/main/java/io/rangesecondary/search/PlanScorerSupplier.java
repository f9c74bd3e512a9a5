package io.rangesecondary.search;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;

/** Turns a {@link LeafPlan} into Lucene's scorers. */
final class PlanScorerSupplier extends ScorerSupplier {
  private final LeafPlan plan;
  private final float score;
  private final ScoreMode scoreMode;
  private final int maxDoc;
  private final Runnable onRun;

  PlanScorerSupplier(LeafPlan plan, float score, ScoreMode scoreMode, int maxDoc, Runnable onRun) {
    this.plan = plan;
    this.score = score;
    this.scoreMode = scoreMode;
    this.maxDoc = maxDoc;
    this.onRun = onRun;
  }

  private ConstantScoreScorerSupplier standard(DocIdSetIterator docs) {
    onRun.run();
    return ConstantScoreScorerSupplier.fromIterator(docs, score, scoreMode, maxDoc);
  }

  @Override
  public Scorer get(long leadCost) throws IOException {
    return standard(plan.iterator(leadCost)).get(leadCost);
  }

  @Override
  public BulkScorer bulkScorer() throws IOException {
    DocIdSetIterator docs = plan.iterator(Long.MAX_VALUE);
    ConstantScoreScorerSupplier standard = standard(docs);
    if (!(docs instanceof BlockIterator blocks)) {
      return oneByOne(standard);
    }
    // A collector that may stop early is better served by Lucene's small windows.
    return scoreMode.isExhaustive()
        ? new BlockBulkScorer(blocks, standard, score)
        : standard.bulkScorer();
  }

  /** Scattered documents would each get a window of their own from Lucene's usual bulk scorer. */
  private static BulkScorer oneByOne(ScorerSupplier supplier) throws IOException {
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return supplier.get(leadCost);
      }

      @Override
      public long cost() {
        throw new UnsupportedOperationException();
      }
    }.bulkScorer();
  }

  @Override
  public long cost() {
    return plan.cost();
  }
}
