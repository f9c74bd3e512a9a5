package io.rangesecondary.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;

/**
 * Tells where an engine does better with its own query, because it looks for that query's class.
 */
public final class Shortcuts {
  private Shortcuts() {}

  /**
   * Returns whether an aggregation would read the points and skip the query. It does so under a
   * query that reads no field but its own.
   *
   * @param bucketed the fields of the aggregations that have this shortcut
   */
  public static boolean aggregatesFromPoints(
      Query query, List<String> bucketed, ServedFields fields) {
    if (bucketed.isEmpty()) {
      return false;
    }
    Set<String> queried = fieldsOf(query);
    return queried.size() == 1
        && bucketed.stream()
            .map(fields::resolve)
            .anyMatch(field -> queried.contains(field) && fields.isIndexed(field));
  }

  private static Set<String> fieldsOf(Query query) {
    Set<String> fields = new HashSet<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            fields.add(field);
            return false;
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            return this;
          }
        });
    return fields;
  }
}
