package io.rangesecondary.weight;

import io.rangesecondary.source.DocTest;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;

/** The candidates that pass a test, in Lucene's two phases. */
final class TestedIterator extends TwoPhaseIterator {
  private final DocTest test;
  private final float matchCost;

  TestedIterator(DocIdSetIterator candidates, DocTest test, float matchCost) {
    super(candidates);
    this.test = test;
    this.matchCost = matchCost;
  }

  @Override
  public boolean matches() throws IOException {
    return test.matches(approximation.docID());
  }

  @Override
  public float matchCost() {
    return matchCost;
  }
}
