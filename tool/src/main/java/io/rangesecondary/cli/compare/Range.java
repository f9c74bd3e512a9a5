package io.rangesecondary.cli.compare;

import static io.rangesecondary.cli.csv.ColumnType.asAddress;
import static io.rangesecondary.cli.csv.ColumnType.asDouble;
import static io.rangesecondary.cli.csv.ColumnType.asLong;

import io.rangesecondary.RangeSecondaryQuery;
import io.rangesecondary.cli.csv.Column;
import java.util.Random;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.InetAddressPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.BytesRef;

/** The values of a column from one ordinal to another, inclusive. */
record Range(Column column, int first, int last) {
  /** Returns a range that holds a share of the column's values, or more where values repeat. */
  static Range random(Column column, double share, Random random) {
    int size = Math.max(1, (int) (share * column.filled()));
    int start = (int) (random.nextDouble() * (column.filled() - size + 1));
    return new Range(column, column.ordinalAtRank(start), column.ordinalAtRank(start + size - 1));
  }

  boolean matches(int row) {
    return column.ordinal(row) >= first && column.ordinal(row) <= last;
  }

  Query stock() {
    String name = column.name();
    BytesRef lower = BytesRef.deepCopyOf(column.key(first));
    BytesRef upper = BytesRef.deepCopyOf(column.key(last));
    return switch (column.type()) {
      case LONG, DATE -> LongField.newRangeQuery(name, asLong(lower), asLong(upper));
      case DOUBLE -> DoubleField.newRangeQuery(name, asDouble(lower), asDouble(upper));
      case IP ->
          new IndexOrDocValuesQuery(
              InetAddressPoint.newRangeQuery(name, asAddress(lower), asAddress(upper)),
              SortedSetDocValuesField.newSlowRangeQuery(name, lower, upper, true, true));
      case KEYWORD -> new TermRangeQuery(name, lower, upper, true, true);
    };
  }

  RangeSecondaryQuery secondary() {
    String name = column.name();
    BytesRef lower = column.key(first);
    BytesRef upper = column.key(last);
    return switch (column.type()) {
      case LONG, DATE -> RangeSecondaryQuery.newLongRange(name, asLong(lower), asLong(upper));
      case DOUBLE -> RangeSecondaryQuery.newDoubleRange(name, asDouble(lower), asDouble(upper));
      case IP -> RangeSecondaryQuery.newInetAddressRange(name, asAddress(lower), asAddress(upper));
      case KEYWORD ->
          RangeSecondaryQuery.newStringRange(
              name, lower.utf8ToString(), upper.utf8ToString(), true, true);
    };
  }
}
