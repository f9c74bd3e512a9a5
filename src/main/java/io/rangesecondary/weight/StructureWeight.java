package io.rangesecondary.weight;

import io.rangesecondary.plan.LeafPlan;
import io.rangesecondary.plan.LeafRange;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.source.BlockSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents that pass at least k clauses: from the structure in a segment where every
 * clause has it, and otherwise through another weight.
 */
public final class StructureWeight extends ConstantScoreWeight {
  private final int k;
  private final List<Clause> clauses;
  private final boolean verify;
  private final ScoreMode scoreMode;
  private final Weight fallback;
  private final Collection<Counters> counters;

  /**
   * Creates a weight.
   *
   * @param verify whether to remove the false positives of approximate clauses
   * @param fallback has the same matches and score, and counts the segments that it runs on
   */
  public StructureWeight(
      Query query,
      int k,
      List<Clause> clauses,
      boolean verify,
      ScoreMode scoreMode,
      float boost,
      Weight fallback,
      Collection<Counters> counters) {
    super(query, boost);
    this.k = k;
    this.clauses = clauses;
    this.verify = verify;
    this.scoreMode = scoreMode;
    this.fallback = fallback;
    this.counters = counters;
  }

  private @Nullable LeafPlan plan(LeafReader reader) throws IOException {
    List<LeafRange> ranges = new ArrayList<>();
    for (Clause clause : clauses) {
      if (reader.getFieldInfos().fieldInfo(clause.field()) != null) {
        LeafRange range = LeafRange.of(clause, reader);
        if (range == null) {
          return null;
        }
        ranges.add(range);
      }
    }
    return ranges.isEmpty() ? null : new LeafPlan(k, ranges, verify, reader.maxDoc());
  }

  private void accelerated() {
    counters.forEach(counter -> counter.accelerated.increment());
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    LeafPlan plan = plan(context.reader());
    if (plan == null) {
      return fallback.scorerSupplier(context);
    } else if (plan.isEmpty()) {
      accelerated();
      return null;
    }
    return new PlanScorerSupplier(
        plan, score(), scoreMode, context.reader().maxDoc(), this::accelerated);
  }

  @Override
  public int count(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    LeafPlan plan = plan(reader);
    if (plan == null) {
      return fallback.count(context);
    }
    int count = plan.count();
    if (count == reader.maxDoc()) {
      count = reader.numDocs();
    } else if (count != 0 && (reader.hasDeletions() || reader.getLiveDocs() != null)) {
      count = BlockSource.UNKNOWN;
    }
    if (count != BlockSource.UNKNOWN) {
      accelerated();
    }
    return count;
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext context, int doc) throws IOException {
    // A stock query on terms says which of them matched, and highlighters want to know.
    boolean exact = verify || clauses.stream().allMatch(clause -> clause.epsilon() == 0);
    return exact ? fallback.matches(context, doc) : super.matches(context, doc);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(
        context, clauses.stream().map(Clause::field).toArray(String[]::new));
  }
}
