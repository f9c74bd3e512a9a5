package io.rangesecondary;

import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Helps with rewriting queries. */
final class Queries {
  private Queries() {}

  /** Lucene's rewriting goes on until a query returns itself, so identity is what counts. */
  @SuppressWarnings("ReferenceEquality")
  static boolean same(@Nullable Query one, @Nullable Query other) {
    return one == other;
  }
}
