package io.rangesecondary.selection;

import io.rangesecondary.column.Column;
import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** The values that a query asks for, and how they are found in a segment. */
public sealed interface Selection permits NumberSelection, TermSelection {
  /** Names the kind of values, such as "longs". Only selections of one kind can be united. */
  String kind();

  /** Returns the number of separate ranges. */
  int size();

  /** Returns the values of this selection and of others of its kind. */
  Selection union(List<Selection> others);

  /** Returns whether the field's doc values are of a type that holds such values. */
  boolean fitsDocValues(FieldInfo info);

  /** Returns whether the field has points or terms that hold such values. */
  boolean fitsIndex(FieldInfo info);

  /** Says why a field is of the wrong kind, or returns null. The column is null unless it fits. */
  @Nullable String mismatch(LeafReader reader, FieldInfo info, @Nullable Column column)
      throws IOException;

  /** Returns whether a fitting index and column hold the same values, as far as statistics show. */
  boolean mirrors(LeafReader reader, FieldInfo info, Column column) throws IOException;

  /** Returns the numbers or ordinals that match in a fitting column. */
  Intervals resolve(Column column) throws IOException;

  /** Returns a stock query for a fitting index, ready for its weight to be created. */
  Query indexQuery(String field, IndexSearcher searcher) throws IOException;

  /** Says what a field was indexed with. */
  static String describe(FieldInfo info) {
    StringJoiner parts = new StringJoiner(" and ", "it has ", "");
    parts.setEmptyValue("it has no doc values, points or terms");
    if (info.getDocValuesType() != DocValuesType.NONE) {
      parts.add(info.getDocValuesType() + " doc values");
    }
    if (info.getPointDimensionCount() > 0) {
      parts.add(
          info.getPointDimensionCount()
              + "-dimensional points of "
              + info.getPointNumBytes()
              + " bytes");
    }
    if (info.getIndexOptions() != IndexOptions.NONE) {
      parts.add("terms");
    }
    return parts.toString();
  }

  /** Returns a constant-score query for the documents of any of the queries. */
  static Query anyOf(List<Query> queries) {
    if (queries.size() <= 1) {
      return queries.isEmpty() ? MatchNoDocsQuery.INSTANCE : queries.getFirst();
    }
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    queries.forEach(query -> any.add(query, BooleanClause.Occur.SHOULD));
    return new ConstantScoreQuery(any.build());
  }
}
