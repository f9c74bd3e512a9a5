package io.rangesecondary;

import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/** Checks of the public methods' arguments. Like Lucene's, they throw IllegalArgumentException. */
final class Arguments {
  private Arguments() {}

  static <T> T nonNull(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalArgumentException(name + " must not be null");
    }
    return value;
  }

  static <T> T nonNull(@Nullable T value, String name, String field) {
    return value != null ? value : nonNull(null, name + " of a query on field \"" + field + "\"");
  }

  static double epsilon(double epsilon) {
    if (!(epsilon >= 0 && epsilon < 1)) {
      throw new IllegalArgumentException("epsilon must be in [0, 1), but is " + epsilon);
    }
    return epsilon + 0.0; // Turns -0.0 into 0.0.
  }

  static List<RangeSecondaryQuery> ranges(RangeSecondaryQuery... ranges) {
    if (nonNull(ranges, "ranges").length == 0) {
      throw new IllegalArgumentException("there must be at least one range");
    }
    return Arrays.stream(ranges).map(range -> nonNull(range, "a range")).toList();
  }

  /** Ranges on any fields are clauses, and their number is bounded like that of any others. */
  static void rangeCount(int count, String query) {
    if (count > IndexSearcher.getMaxClauseCount()) {
      throw new IndexSearcher.TooManyClauses(
          "%s has %s ranges, but IndexSearcher.getMaxClauseCount() is %s"
              .formatted(query, count, IndexSearcher.getMaxClauseCount()));
    }
  }
}
