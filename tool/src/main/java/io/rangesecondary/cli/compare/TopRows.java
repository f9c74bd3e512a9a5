package io.rangesecondary.cli.compare;

import io.rangesecondary.RangeSecondarySort;
import io.rangesecondary.RangeSecondaryStats;
import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** Finds the rows with a column's highest values, among those that each filter matches. */
record TopRows(Column column, Workload under) implements Trial {
  private static final int ROWS = 10;

  /**
   * How many hits stock Lucene counts before it may skip. Skipping mostly pays, but not where the
   * rows come from worst to best.
   */
  private static final List<Integer> THRESHOLDS = List.of(ROWS, Integer.MAX_VALUE);

  private record Hit(int row, @Nullable Object value) {}

  @Override
  public String name() {
    return "top " + ROWS + " by " + column.name();
  }

  @Override
  public List<Column> columns() {
    return under.columnsWith(column);
  }

  @Override
  public Agreement check(IndexSearcher stock, IndexSearcher secondary) throws IOException {
    Agreement agreement = Agreement.start(true);
    Sort sort = sort();
    for (Filter filter : under.filters()) {
      FixedBitSet matches = filter.scan();
      List<Hit> expected = scan(matches);
      boolean stockRight = true;
      for (int threshold : THRESHOLDS) {
        stockRight &= expected.equals(hits(search(stock, filter.stock(), sort, threshold)));
      }
      RangeSecondaryStats stats = new RangeSecondaryStats();
      TopFieldDocs ours =
          RangeSecondarySort.searchAfter(secondary, null, filter.secondary(), ROWS, sort, stats);
      agreement =
          agreement.and(
              matches.cardinality(),
              stockRight,
              expected.equals(hits(ours)),
              stats.sortsAccelerated() > 0);
    }
    return agreement;
  }

  @Override
  public List<Race> races(IndexSearcher stock, IndexSearcher secondary) {
    Sort sort = sort();
    List<Query> theirs = under.stockQueries();
    List<Query> ours = under.secondaryQueries();
    List<Race.Way> ways = new ArrayList<>();
    for (int threshold : THRESHOLDS) {
      ways.add(i -> search(stock, theirs.get(i), sort, threshold));
    }
    return List.of(
        new Race(ways, i -> RangeSecondarySort.search(secondary, ours.get(i), ROWS, sort)));
  }

  private static TopFieldDocs search(IndexSearcher searcher, Query query, Sort sort, int threshold)
      throws IOException {
    return searcher.search(query, new TopFieldCollectorManager(sort, ROWS, threshold));
  }

  /** From the highest value down, and then the rows without one. */
  private Sort sort() {
    String name = column.name();
    SortedNumericSelector.Type only = SortedNumericSelector.Type.MIN;
    return new Sort(
        switch (column.type()) {
          case LONG, DATE -> LongField.newSortField(name, true, only, Long.MIN_VALUE);
          case DOUBLE -> DoubleField.newSortField(name, true, only, Double.NEGATIVE_INFINITY);
          case IP, KEYWORD -> KeywordField.newSortField(name, true, SortedSetSelector.Type.MIN);
        });
  }

  /** Returns what the sort gives for an ordinal, which may be {@link Column#MISSING}. */
  private @Nullable Object sortValue(int ordinal) {
    BytesRef key = ordinal == Column.MISSING ? null : column.key(ordinal);
    return switch (column.type()) {
      case LONG, DATE -> key == null ? Long.MIN_VALUE : ColumnType.asLong(key);
      case DOUBLE -> key == null ? Double.NEGATIVE_INFINITY : ColumnType.asDouble(key);
      case IP, KEYWORD -> key;
    };
  }

  /** Returns the right answer, from the rows themselves. Of equal rows, the earlier comes first. */
  private List<Hit> scan(FixedBitSet matches) {
    int lowest = Objects.equals(sortValue(0), sortValue(Column.MISSING)) ? 0 : Column.MISSING;
    Comparator<Integer> worstFirst =
        Comparator.<Integer>comparingInt(row -> Math.max(lowest, column.ordinal(row)))
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> best = new PriorityQueue<>(worstFirst);
    for (int row = 0; row < matches.length(); row++) {
      if (matches.get(row) && best.add(row) && best.size() > ROWS) {
        best.remove();
      }
    }
    return best.stream()
        .sorted(worstFirst.reversed())
        .map(row -> new Hit(row, sortValue(column.ordinal(row))))
        .toList();
  }

  private static List<Hit> hits(TopFieldDocs top) {
    return Arrays.stream(top.scoreDocs)
        .map(hit -> new Hit(hit.doc, ((FieldDoc) hit).fields[0]))
        .toList();
  }
}
