package io.rangesecondary.selection;

import io.rangesecondary.tree.Intervals;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;

/** How a field's numbers are stored. Points always hold them in sortable form. */
public enum NumberType {
  /** As in {@code LongField}. */
  LONG("longs", Long.BYTES),
  /** As in {@code IntField}. */
  INT("ints", Integer.BYTES),
  /** As in {@code DoubleField}. */
  DOUBLE("doubles", Long.BYTES),
  /** As in {@code FloatField}. */
  FLOAT("floats", Integer.BYTES),
  /** As in {@code DoubleDocValuesField}. */
  RAW_DOUBLE("raw doubles", Long.BYTES),
  /** As in {@code FloatDocValuesField}. */
  RAW_FLOAT("raw floats", Integer.BYTES);

  final String plural;
  final int pointBytes;

  NumberType(String plural, int pointBytes) {
    this.plural = plural;
    this.pointBytes = pointBytes;
  }

  boolean isRaw() {
    return this == RAW_DOUBLE || this == RAW_FLOAT;
  }

  /** Returns the sortable number in a point. */
  public long decode(byte[] point) {
    return pointBytes == Long.BYTES
        ? NumericUtils.sortableBytesToLong(point, 0)
        : NumericUtils.sortableBytesToInt(point, 0);
  }

  Query pointQuery(String field, long low, long high) {
    return pointBytes == Long.BYTES
        ? LongPoint.newRangeQuery(field, low, high)
        : IntPoint.newRangeQuery(field, (int) low, (int) high);
  }

  String format(long sortable) {
    return switch (this) {
      case LONG, INT -> Long.toString(sortable);
      case DOUBLE, RAW_DOUBLE -> Double.toString(NumericUtils.sortableLongToDouble(sortable));
      case FLOAT, RAW_FLOAT -> Float.toString(NumericUtils.sortableIntToFloat((int) sortable));
    };
  }

  /** Returns the doc values that stand for the given sortable numbers. */
  Intervals stored(Intervals sortable) {
    if (!isRaw()) {
      return sortable;
    }
    long magnitude = this == RAW_DOUBLE ? Long.MAX_VALUE : Integer.MAX_VALUE;
    long infinity =
        this == RAW_DOUBLE
            ? Double.doubleToLongBits(Double.POSITIVE_INFINITY)
            : Float.floatToIntBits(Float.POSITIVE_INFINITY);
    List<Intervals> raw = new ArrayList<>();
    for (int i = 0; i < sortable.size(); i++) {
      long low = sortable.low(i);
      long high = sortable.high(i);
      raw.add(Intervals.of(Math.max(0, low), high));
      if (low < 0) {
        // Raw bits order the negative numbers backwards.
        raw.add(Intervals.of(Math.min(-1, high) ^ magnitude, low ^ magnitude));
      }
      if (high > infinity) {
        // They also keep each NaN's sign and payload.
        raw.add(Intervals.of(infinity + 1, magnitude));
        raw.add(Intervals.of((infinity + 1) | ~magnitude, -1));
      }
    }
    return Intervals.union(raw);
  }
}
