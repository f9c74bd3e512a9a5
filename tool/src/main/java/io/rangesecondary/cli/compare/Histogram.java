package io.rangesecondary.cli.compare;

import io.rangesecondary.RangeSecondaryFacets;
import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.ColumnType;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.FixedBitSet;

/** Counts the rows that each filter matches in the buckets of a column of numbers or dates. */
record Histogram(Column column, Buckets buckets, Workload under) implements Trial {
  Histogram(Column column, Workload under) {
    this(column, new Buckets(column), under);
  }

  @Override
  public String name() {
    return Text.count(buckets.size(), "bucket") + " of " + column.name();
  }

  @Override
  public List<Column> columns() {
    return under.columnsWith(column);
  }

  @Override
  public Agreement check(IndexSearcher stock, IndexSearcher secondary) throws IOException {
    Agreement agreement = Agreement.start(true);
    for (Filter filter : under.filters()) {
      FixedBitSet matches = filter.scan();
      long[] expected = scan(matches);
      RangeSecondaryStats stats = new RangeSecondaryStats();
      long[] ours = secondary.search(filter.secondary(), facets().withStats(stats));
      agreement =
          agreement.and(
              matches.cardinality(),
              Arrays.equals(expected, byDocValues(stock, filter.stock()))
                  && Arrays.equals(expected, byPoints(stock, filter.stock())),
              Arrays.equals(expected, ours),
              stats.facetsAccelerated() > 0);
    }
    return agreement;
  }

  @Override
  public List<Race> races(IndexSearcher stock, IndexSearcher secondary) {
    List<Query> theirs = under.stockQueries();
    List<Query> ours = under.secondaryQueries();
    RangeSecondaryFacets<long[]> facets = facets();
    return List.of(
        new Race(
            List.of(i -> byDocValues(stock, theirs.get(i)), i -> byPoints(stock, theirs.get(i))),
            i -> secondary.search(ours.get(i), facets)));
  }

  private RangeSecondaryFacets<long[]> facets() {
    long[] bounds = buckets.bounds();
    return column.type() == ColumnType.DOUBLE
        ? RangeSecondaryFacets.doubleCounts(
            column.name(), Arrays.stream(bounds).mapToDouble(buckets::number).toArray())
        : RangeSecondaryFacets.counts(column.name(), bounds);
  }

  /** Returns the right answer, from the rows themselves. */
  private long[] scan(FixedBitSet matches) {
    long[] bounds = buckets.bounds();
    long[] counts = new long[bounds.length];
    for (int row = 0; row < matches.length(); row++) {
      if (matches.get(row) && column.ordinal(row) != Column.MISSING) {
        int found = Arrays.binarySearch(bounds, ColumnType.asLong(column.key(column.ordinal(row))));
        counts[found < 0 ? -found - 2 : found]++;
      }
    }
    return Arrays.copyOf(counts, buckets.size());
  }

  /** Reads each hit's doc value, as facets and aggregations do. */
  private long[] byDocValues(IndexSearcher searcher, Query query) throws IOException {
    long[] counts = new long[buckets.size() + 1];
    Consumption.search(
        searcher,
        query,
        new SimpleCollector() {
          private NumericDocValues values = DocValues.emptyNumeric();

          @Override
          protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
            values =
                Objects.requireNonNull(
                    DocValues.unwrapSingleton(
                        DocValues.getSortedNumeric(leaf.reader(), column.name())));
          }

          @Override
          public void collect(int doc) throws IOException {
            if (values.advanceExact(doc)) {
              counts[buckets.of(values.longValue())]++;
            }
          }

          @Override
          public ScoreMode scoreMode() {
            return ScoreMode.COMPLETE_NO_SCORES;
          }
        });
    return Arrays.copyOf(counts, buckets.size());
  }

  /** Counts each bucket as a range of its own, which is quicker where the rows are in order. */
  private long[] byPoints(IndexSearcher searcher, Query query) throws IOException {
    long[] bounds = buckets.bounds();
    long[] counts = new long[buckets.size()];
    for (int i = 0; i < counts.length; i++) {
      long last = bounds[i + 1] - 1;
      Query bucket =
          column.type() == ColumnType.DOUBLE
              ? DoubleField.newRangeQuery(
                  column.name(), buckets.number(bounds[i]), buckets.number(last))
              : LongField.newRangeQuery(column.name(), bounds[i], last);
      counts[i] =
          searcher.count(
              new BooleanQuery.Builder()
                  .add(query, Occur.FILTER)
                  .add(bucket, Occur.FILTER)
                  .build());
    }
    return counts;
  }
}
