package io.rangesecondary.selection;

import io.rangesecondary.column.Column;
import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.tree.Intervals;
import io.rangesecondary.tree.Shape;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.lucene.document.InetAddressPoint;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Ranges of terms.
 *
 * @param ranges the ranges, which may overlap
 * @param addresses whether the terms are IP addresses, which are indexed as points; then every
 *     bound is inclusive and 16 bytes long
 */
public record TermSelection(List<TermRange> ranges, boolean addresses) implements Selection {
  @Override
  public String kind() {
    return addresses ? "addresses" : "terms";
  }

  @Override
  public int size() {
    return ranges.size();
  }

  @Override
  public Selection union(List<Selection> others) {
    Set<TermRange> all = new LinkedHashSet<>(ranges);
    others.forEach(other -> all.addAll(((TermSelection) other).ranges));
    return new TermSelection(List.copyOf(all), addresses);
  }

  @Override
  public boolean fitsDocValues(FieldInfo info) {
    return info.getDocValuesType() == DocValuesType.SORTED
        || info.getDocValuesType() == DocValuesType.SORTED_SET;
  }

  @Override
  public boolean fitsIndex(FieldInfo info) {
    return addresses
        ? info.getPointDimensionCount() == 1 && info.getPointNumBytes() == InetAddressPoint.BYTES
        : info.getIndexOptions() != IndexOptions.NONE;
  }

  @Override
  public @Nullable String mismatch(LeafReader reader, FieldInfo info, @Nullable Column column)
      throws IOException {
    if (fitsIndex(info)) {
      return null;
    } else if (!fitsDocValues(info) || (addresses && info.getPointDimensionCount() > 0)) {
      return Selection.describe(info);
    }
    SortedSetDocValues terms = addresses && column != null ? column.terms() : null;
    if (terms != null && terms.getValueCount() > 0) {
      for (long ordinal : new long[] {0, terms.getValueCount() - 1}) {
        int length = terms.lookupOrd(ordinal).length;
        if (length != InetAddressPoint.BYTES) {
          return Selection.describe(info) + ", with a value of " + length + " bytes and not 16";
        }
      }
    }
    return null;
  }

  @Override
  public boolean mirrors(LeafReader reader, FieldInfo info, Column column) throws IOException {
    SortedSetDocValues values = Objects.requireNonNull(column.terms());
    FieldStructure structure = column.structure();
    Shape shape = structure == null ? null : structure.shape();
    if (addresses) {
      PointValues points = reader.getPointValues(info.name);
      return points != null
          && (shape == null || points.getDocCount() == shape.docCount())
          && spans(
              values,
              new BytesRef(points.getMinPackedValue()),
              new BytesRef(points.getMaxPackedValue()));
    }
    Terms terms = reader.terms(info.name);
    return terms != null
        && terms.size() == values.getValueCount()
        && (shape == null || terms.getSumDocFreq() == shape.pairs())
        && spans(values, terms.getMin(), terms.getMax());
  }

  private static boolean spans(SortedSetDocValues values, BytesRef min, BytesRef max)
      throws IOException {
    return values.getValueCount() > 0
        && values.lookupOrd(0).equals(min)
        && values.lookupOrd(values.getValueCount() - 1).equals(max);
  }

  @Override
  public Intervals resolve(Column column) throws IOException {
    List<Intervals> ordinals = new ArrayList<>();
    for (TermRange range : ranges) {
      ordinals.add(range.ordinals(Objects.requireNonNull(column.terms())));
    }
    return Intervals.union(ordinals);
  }

  @Override
  public Query indexQuery(String field, IndexSearcher searcher) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (TermRange range : ranges) {
      queries.add(
          addresses
              ? InetAddressPoint.newRangeQuery(
                  field, address(range.lower()), address(range.upper()))
              : searcher.rewrite(
                  new TermRangeQuery(
                      field,
                      range.lower(),
                      range.upper(),
                      range.includeLower(),
                      range.includeUpper())));
    }
    return Selection.anyOf(queries);
  }

  private static InetAddress address(@Nullable BytesRef bound) {
    return InetAddressPoint.decode(Objects.requireNonNull(bound).bytes);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("[]");
    for (TermRange range : ranges) {
      text.add(
          range.format(
              bound -> addresses ? address(bound).getHostAddress() : Term.toString(bound)));
    }
    return text.toString();
  }
}
