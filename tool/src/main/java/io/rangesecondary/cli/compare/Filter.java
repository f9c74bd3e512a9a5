package io.rangesecondary.cli.compare;

import io.rangesecondary.RangeSecondaryQuery;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;

/** Matches the rows that lie in at least {@code k} of the ranges. */
record Filter(int k, List<Range> ranges) {
  Query stock() {
    if (ranges.size() == 1) {
      return ranges.getFirst().stock();
    }
    boolean all = k == ranges.size();
    BooleanQuery.Builder builder =
        new BooleanQuery.Builder().setMinimumNumberShouldMatch(all ? 0 : k);
    ranges.forEach(range -> builder.add(range.stock(), all ? Occur.FILTER : Occur.SHOULD));
    return builder.build();
  }

  Query secondary() {
    return secondary(UnaryOperator.identity());
  }

  /** Returns our query, with {@code each} applied to its ranges. */
  Query secondary(UnaryOperator<RangeSecondaryQuery> each) {
    RangeSecondaryQuery[] queries =
        ranges.stream().map(Range::secondary).map(each).toArray(RangeSecondaryQuery[]::new);
    return queries.length == 1 ? queries[0] : RangeSecondaryQuery.newAtLeast(k, queries);
  }

  /** Returns the right answer, from the rows themselves. */
  FixedBitSet scan() {
    Range[] all = ranges.toArray(Range[]::new);
    FixedBitSet rows = new FixedBitSet(all[0].column().rows());
    for (int row = 0; row < rows.length(); row++) {
      int inside = 0;
      for (Range range : all) {
        inside += range.matches(row) ? 1 : 0;
      }
      if (inside >= k) {
        rows.set(row);
      }
    }
    return rows;
  }
}
