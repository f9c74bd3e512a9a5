package io.rangesecondary.weight;

import io.rangesecondary.plan.LeafPlan;
import io.rangesecondary.source.BlockIterator;
import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Turns a {@link LeafPlan} into Lucene's scorers. */
final class PlanScorerSupplier extends ScorerSupplier {
  private final LeafPlan plan;
  private final float score;
  private final ScoreMode scoreMode;
  private final int maxDoc;
  private final Runnable onRun;
  private @Nullable DocIdSetIterator docs;

  PlanScorerSupplier(LeafPlan plan, float score, ScoreMode scoreMode, int maxDoc, Runnable onRun) {
    this.plan = plan;
    this.score = score;
    this.scoreMode = scoreMode;
    this.maxDoc = maxDoc;
    this.onRun = onRun;
  }

  private DocIdSetIterator docs(long leadCost) throws IOException {
    if (docs == null) {
      onRun.run();
      docs = plan.iterator(leadCost);
    }
    return docs;
  }

  private ConstantScoreScorerSupplier standard(long leadCost) throws IOException {
    return ConstantScoreScorerSupplier.fromIterator(docs(leadCost), score, scoreMode, maxDoc);
  }

  @Override
  public Scorer get(long leadCost) throws IOException {
    return standard(leadCost).get(leadCost);
  }

  @Override
  public BulkScorer bulkScorer() throws IOException {
    if (!(docs(Long.MAX_VALUE) instanceof BlockIterator blocks)) {
      // Scattered documents are collected one by one: each would get a window to itself.
      return super.bulkScorer();
    }
    // A collector that may stop early is better served by Lucene's small windows.
    return scoreMode.isExhaustive()
        ? new BlockBulkScorer(blocks, standard(Long.MAX_VALUE), score)
        : standard(Long.MAX_VALUE).bulkScorer();
  }

  @Override
  public long cost() {
    return plan.cost();
  }
}
