package io.rangesecondary.weight;

import io.rangesecondary.column.Column;
import io.rangesecondary.plan.Mirror;
import io.rangesecondary.plan.ValueCheck;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.selection.Selection;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ConstantScoreScorerSupplier;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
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
  static final int RARER_LEAD = 8;

  private final Clause clause;
  private final String field;
  private final Selection selection;
  private final IndexSearcher searcher;
  private final ScoreMode scoreMode;
  private @Nullable Weight indexWeight;

  /** Creates a weight with the exact matches of a clause. */
  public FallbackWeight(
      Query query, Clause clause, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query, boost);
    this.clause = clause;
    this.field = clause.field();
    this.selection = clause.selection();
    this.searcher = searcher;
    this.scoreMode = scoreMode;
  }

  /** Returns null unless the segment's points or terms can answer. */
  private @Nullable Weight index(LeafReader reader, FieldInfo info, @Nullable Column column)
      throws IOException {
    if (column == null
        ? !selection.fitsIndex(info)
        : !Mirror.indexAnswers(selection, reader, info, column)) {
      return null;
    }
    // Most searches never get here.
    synchronized (this) {
      if (indexWeight == null) {
        Query query = selection.indexQuery(field);
        query = query instanceof MultiTermQuery ? query.rewrite(searcher) : query;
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
    return new ForwardingSupplier(index) {
      @Override
      public Scorer get(long leadCost) throws IOException {
        boolean check =
            leadCost < cost() / RARER_LEAD && Mirror.docValuesAnswer(clause, reader, info, column);
        return (check ? scan(reader, column) : index).get(leadCost);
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
      ValueCheck check = new ValueCheck(column, values);
      docs = TwoPhaseIterator.asDocIdSetIterator(new TestedIterator(candidates, check, 2));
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
