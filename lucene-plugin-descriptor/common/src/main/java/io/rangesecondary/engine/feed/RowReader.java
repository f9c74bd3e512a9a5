package io.rangesecondary.engine.feed;

import io.rangesecondary.engine.feed.Rows.Row;
import java.io.IOException;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A segment whose numbers are those of some rows. It has no points, terms or skip index, from which
 * an aggregator would count the real documents instead.
 */
class RowReader extends FilterLeafReader {
  private Row[] rows = new Row[0];

  RowReader(LeafReader segment) {
    super(segment);
  }

  final void show(Row[] rows) {
    this.rows = rows;
  }

  @Override
  public SortedNumericDocValues getSortedNumericDocValues(String field) {
    return new RowValues(new RowCursor(rows, field));
  }

  @Override
  public final @Nullable SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
    SortedSetDocValues real = in.getSortedSetDocValues(field);
    return real == null || rows.length == 0 || rows[0].cell(field) == null
        ? real
        : RowValues.counted(real, new RowCursor(rows, field));
  }

  @Override
  public final @Nullable NumericDocValues getNumericDocValues(String field) throws IOException {
    return field.equals(Feeder.DOC_COUNT)
        ? RowValues.weights(new RowCursor(rows, null))
        : in.getNumericDocValues(field);
  }

  @Override
  public final @Nullable Terms terms(String field) throws IOException {
    return field.equals(Feeder.DOC_COUNT)
        ? WeightPostings.terms(Terms.getTerms(in, field), new RowCursor(rows, null))
        : null;
  }

  @Override
  public final @Nullable PointValues getPointValues(String field) {
    return null;
  }

  @Override
  public final @Nullable DocValuesSkipper getDocValuesSkipper(String field) {
    return null;
  }

  /**
   * OpenSearch asks the query for its count here, and a segment with deletions has none at hand.
   */
  @Override
  public final boolean hasDeletions() {
    return true;
  }

  @Override
  public final @Nullable CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public final @Nullable CacheHelper getReaderCacheHelper() {
    return null;
  }
}
