package io.rangesecondary.engine;

import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/** Finds the fields that a query reads. */
public final class QueryFields {
  private QueryFields() {}

  /** Returns the one field that a query reads, or null if it reads none or several. */
  public static @Nullable String sole(Query query) {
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
    return fields.size() == 1 ? fields.iterator().next() : null;
  }
}
