package io.rangesecondary.weight;

import io.rangesecondary.column.Column;
import io.rangesecondary.plan.ValueCheck;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.selection.Selection;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.SkipBlockRangeIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/** Answers a segment that lacks the structure from its points, terms or doc values. */
public final class FallbackWeight extends ConstantScoreWeight {
  /** As in Lucene: doc values are checked when the lead is this many times rarer. */
  private static final int RARER_LEAD = 8;

  private final String field;
  private final Selection selection;
  private final IndexSearcher searcher;
  private final ScoreMode scoreMode;
  private @Nullable Weight indexWeight;

  /** Creates a weight with the exact matches of a clause. */
  public FallbackWeight(
      Query query, Clause clause, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.field = clause.field();
    this.selection = clause.selection();
    this.searcher = searcher;
    this.scoreMode = scoreMode;
  }

  /** Returns null unless the segment's points or terms can answer. */
  private @Nullable Weight index(LeafReader reader, FieldInfo info, @Nullable Column column)
      throws IOException {
    if (!selection.fitsIndex(info)
        || (column != null && !selection.mirrors(reader, info, column))) {
      return null;
    }
    // Compiling a term range is slow, and most searches never get here.
    synchronized (this) {
      if (indexWeight == null) {
        Query query = selection.indexQuery(field, searcher);
        indexWeight = query.createWeight(searcher, scoreMode, score());
      }
      return indexWeight;
    }
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    }
    Column column = selection.fitsDocValues(info) ? Column.of(reader, field) : null;
    if (column == null && selection.fitsDocValues(info)) {
      return null; // The reader hides the field.
    }
    Weight weight = index(reader, info, column);
    if (weight == null) {
      return column == null ? null : scan(reader, column);
    }
    ScorerSupplier index = weight.scorerSupplier(context);
    if (index == null || column == null) {
      return index;
    }
    return new ScorerSupplier() {
      @Override
      public Scorer get(long leadCost) throws IOException {
        return (leadCost < cost() / RARER_LEAD ? scan(reader, column) : index).get(leadCost);
      }

      @Override
      public BulkScorer bulkScorer() throws IOException {
        return index.bulkScorer();
      }

      @Override
      public long cost() {
        return index.cost();
      }
    };
  }

  private ScorerSupplier scan(LeafReader reader, Column column) throws IOException {
    Intervals values = selection.resolve(column);
    DocIdSetIterator docs = DocIdSetIterator.empty();
    if (values.size() > 0) {
      DocValuesSkipper skipper = reader.getDocValuesSkipper(field);
      DocIdSetIterator candidates =
          skipper == null
              ? Objects.requireNonNull(Column.of(reader, field)).values()
              : new SkipBlockRangeIterator(skipper, values.low(0), values.high(values.size() - 1));
      List<ValueCheck> check = List.of(new ValueCheck(column.values(), values));
      docs = TwoPhaseIterator.asDocIdSetIterator(ValueCheck.atLeast(1, check, candidates));
    }
    return ConstantScoreScorerSupplier.fromIterator(docs, score(), scoreMode, reader.maxDoc());
  }

  @Override
  public int count(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    Column column = info != null && selection.fitsDocValues(info) ? Column.of(reader, field) : null;
    if (info == null || (column == null && selection.fitsDocValues(info))) {
      return 0;
    }
    Weight index = index(reader, info, column);
    return index == null ? -1 : index.count(context);
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, field);
  }
}
