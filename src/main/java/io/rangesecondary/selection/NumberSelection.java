package io.rangesecondary.selection;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * Ranges of numbers.
 *
 * @param type how the field stores them
 * @param sortable the numbers, in their sortable form
 */
public record NumberSelection(NumberType type, Intervals sortable) implements Selection {
  @Override
  public String kind() {
    return type.plural;
  }

  @Override
  public int size() {
    return sortable.size();
  }

  @Override
  public Selection union(List<Selection> others) {
    List<Intervals> all = new ArrayList<>(List.of(sortable));
    others.forEach(other -> all.add(((NumberSelection) other).sortable));
    return new NumberSelection(type, Intervals.union(all));
  }

  @Override
  public boolean fitsDocValues(FieldInfo info) {
    return info.getDocValuesType() == DocValuesType.NUMERIC
        || info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  @Override
  public boolean fitsIndex(FieldInfo info) {
    return info.getPointDimensionCount() == 1 && info.getPointNumBytes() == type.pointBytes;
  }

  @Override
  public @Nullable String mismatch(LeafReader reader, FieldInfo info, @Nullable Column column)
      throws IOException {
    if (!fitsIndex(info)) {
      return info.getPointDimensionCount() == 0 && fitsDocValues(info)
          ? null
          : Selection.describe(info);
    }
    PointValues points =
        type == NumberType.LONG || type == NumberType.INT ? null : reader.getPointValues(info.name);
    if (points == null || column == null || column.structure() == null) {
      return null;
    }
    // Only negative numbers differ between the two encodings, and the lowest shows which this is.
    long lowest = type.decode(points.getMinPackedValue());
    if (lowest >= 0 || type.isRaw() != (lowest == column.structure().values().min())) {
      return null;
    }
    return type.isRaw()
        ? "its doc values hold sortable bits; use newDoubleRange or newFloatRange"
        : "its doc values hold raw bits; use newDoubleDocValuesRange or newFloatDocValuesRange";
  }

  @Override
  public boolean mirrors(LeafReader reader, FieldInfo info, Column column) throws IOException {
    PointValues points = reader.getPointValues(info.name);
    FieldStructure structure = column.structure();
    if (points == null || structure == null) {
      return points != null;
    }
    return points.getDocCount() == structure.shape().docCount()
        && type.decode(points.getMinPackedValue()) == structure.values().min()
        && type.decode(points.getMaxPackedValue()) == structure.values().max();
  }

  @Override
  public Intervals resolve(Column column) {
    return type.stored(sortable);
  }

  @Override
  public Query indexQuery(String field, IndexSearcher searcher) {
    return Selection.anyOf(
        IntStream.range(0, size())
            .mapToObj(i -> type.pointQuery(field, sortable.low(i), sortable.high(i)))
            .toList());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("[]");
    for (int i = 0; i < size(); i++) {
      text.add("[" + type.format(sortable.low(i)) + " TO " + type.format(sortable.high(i)) + "]");
    }
    return text.toString();
  }
}
