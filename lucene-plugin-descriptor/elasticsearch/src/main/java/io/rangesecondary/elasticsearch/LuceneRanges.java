package io.rangesecondary.elasticsearch;

import io.rangesecondary.engine.QueryFields;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.lucene.queries.XSortedSetDocValuesRangeQuery;
import org.jspecify.annotations.Nullable;

/** Turns Elasticsearch's fork of the range query on sorted doc values back into Lucene's. */
final class LuceneRanges {
  private static final String BOUND = "(\\*|\\[[0-9a-f ]*\\])";
  private static final Pattern RANGE =
      Pattern.compile("([\\[{])" + BOUND + " TO " + BOUND + "([\\]}])");

  private LuceneRanges() {}

  /**
   * The fork shows its bounds only in {@code toString}. They are trusted only if they make an equal
   * query; otherwise the query itself is returned.
   */
  static Query of(XSortedSetDocValuesRangeQuery query) {
    String field = QueryFields.sole(query);
    Matcher range = RANGE.matcher(query.toString(field));
    if (field == null || !range.matches()) {
      return query;
    }
    BytesRef lower = bound(range.group(2));
    BytesRef upper = bound(range.group(3));
    boolean withLower = range.group(1).equals("[");
    boolean withUpper = range.group(4).equals("]");
    Query parsed =
        XSortedSetDocValuesRangeQuery.newSlowRangeQuery(field, lower, upper, withLower, withUpper);
    return parsed.equals(query)
        ? SortedSetDocValuesField.newSlowRangeQuery(field, lower, upper, withLower, withUpper)
        : query;
  }

  /** Reads {@code *}, or hexadecimal bytes such as {@code [4a 0 ff]}. */
  private static @Nullable BytesRef bound(String text) {
    if (text.equals("*")) {
      return null;
    }
    if (text.equals("[]")) {
      return new BytesRef();
    }
    String[] digits = text.substring(1, text.length() - 1).split(" ", -1);
    byte[] bytes = new byte[digits.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Integer.parseInt(digits[i], 16);
    }
    return new BytesRef(bytes);
  }
}
