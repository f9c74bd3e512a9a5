package io.rangesecondary.plan;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.selection.Clause;
import io.rangesecondary.selection.NumberSelection;
import io.rangesecondary.selection.NumberType;
import io.rangesecondary.selection.Selection;
import io.rangesecondary.source.Sources;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a field's doc values hold what its points or terms hold. Nothing in an index says
 * so: the encodings may differ, and a document that the writer rejected may have left only one of
 * the two behind. This compares counts and extreme values, which finds both.
 */
public final class Mirror {
  private Mirror() {}

  /** Returns whether a clause's answer may come from a column that fits it. */
  public static boolean docValuesAnswer(
      Clause clause, LeafReader reader, FieldInfo info, Column column) throws IOException {
    Selection selection = clause.selection();
    return switch (clause.origin()) {
      case STOCK_DOC_VALUES -> true;
      case STOCK_INDEX -> selection.fitsIndex(info) && holds(selection, reader, info.name, column);
      case STOCK_EITHER ->
          selection.fitsIndex(info)
              ? holds(selection, reader, info.name, column)
              : selection instanceof NumberSelection
                  && info.getPointNumBytes() > Long.BYTES
                  && countsAgree(reader.getPointValues(info.name), column.structure());
      case USER ->
          !hasPoints(selection, reader, info) || holds(selection, reader, info.name, column);
    };
  }

  /**
   * Returns whether a user's selection may be answered from the field's points or terms. Points
   * always may. Terms can be the words of a text whose doc values hold the whole of it.
   */
  public static boolean indexAnswers(
      Selection selection, LeafReader reader, FieldInfo info, Column column) throws IOException {
    return selection.isInPoints()
        ? hasPoints(selection, reader, info)
        : selection.fitsIndex(info) && holds(selection, reader, info.name, column);
  }

  static boolean hasPoints(Selection selection, LeafReader reader, FieldInfo info)
      throws IOException {
    return selection.isInPoints()
        && selection.fitsIndex(info)
        && reader.getPointValues(info.name) != null;
  }

  private static boolean holds(Selection selection, LeafReader reader, String field, Column column)
      throws IOException {
    FieldStructure structure = column.structure();
    if (!selection.isInPoints()) {
      Terms terms = reader.terms(field);
      return terms != null
          && terms.size() == Objects.requireNonNull(column.terms()).getValueCount()
          && (structure == null || terms.getSumDocFreq() == structure.shape().pairs())
          && spans(column, terms.getMin(), terms.getMax());
    }
    PointValues points = reader.getPointValues(field);
    if (points == null || !countsAgree(points, structure)) {
      return false;
    }
    if (!(selection instanceof NumberSelection numbers)) {
      return spans(
          column,
          new BytesRef(points.getMinPackedValue()),
          new BytesRef(points.getMaxPackedValue()));
    }
    NumberType type = numbers.type();
    long min = type.decode(points.getMinPackedValue());
    if (structure != null && !type.isRaw()) {
      if (min != structure.values().min()
          || type.decode(points.getMaxPackedValue()) != structure.values().max()) {
        return false;
      }
      // The two encodings swap negative numbers in pairs, so raw bits could have these extremes
      // too, but only if both of the lowest's pair are there.
      long twin = type.otherEncoding(min);
      if (twin <= min || Sources.of(structure, Intervals.of(twin, twin), 0).cost() == 0) {
        return true;
      }
    }
    return documentHolds(type, reader, field, EndPoint.lowest(points))
        && documentHolds(type, reader, field, EndPoint.highest(points));
  }

  private static boolean countsAgree(
      @Nullable PointValues points, @Nullable FieldStructure structure) {
    return points != null
        && (structure == null
            || (points.getDocCount() == structure.shape().docCount()
                && points.size() >= structure.shape().pairs()));
  }

  private static boolean spans(Column column, BytesRef min, BytesRef max) throws IOException {
    SortedSetDocValues terms = Objects.requireNonNull(column.terms());
    return terms.getValueCount() > 0
        && terms.lookupOrd(0).equals(min)
        && terms.lookupOrd(terms.getValueCount() - 1).equals(max);
  }

  private static boolean documentHolds(
      NumberType type, LeafReader reader, String field, EndPoint point) throws IOException {
    Column column = Column.of(reader, field);
    long value = type.decode(point.value());
    return column != null
        && point.doc() >= 0
        && new ValueCheck(column, type.stored(Intervals.of(value, value))).matches(point.doc());
  }
}
