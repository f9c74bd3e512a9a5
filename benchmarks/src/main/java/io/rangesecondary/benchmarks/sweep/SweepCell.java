package io.rangesecondary.benchmarks.sweep;

import io.rangesecondary.RangeSecondaryRewriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;

/**
 * A range joined with another clause.
 *
 * @param hits the documents in the range
 * @param other the kind of the other clause
 * @param share the share of the documents that it has
 * @param join how the two are joined
 * @param search what is asked
 */
public record SweepCell(int hits, Other other, double share, Join join, Search search) {
  /** Queries of one cell, with different bounds and values. */
  private static final int VARIANTS = 4;

  private static final RangeSecondaryRewriter REWRITER = new RangeSecondaryRewriter(field -> true);

  /** The kinds of other clause. */
  public enum Other {
    TERM,
    RANGE,
    SET
  }

  /** The ways to join the other clause and the range. */
  public enum Join {
    AND("`+other #range`"),
    NOT_RANGE("`+other -range`"),
    NOT_OTHER("`+range -other`"),
    OR("`other range`");

    public final String label;

    Join(String label) {
      this.label = label;
    }

    Query of(Query other, Query range) {
      BooleanQuery.Builder bool = new BooleanQuery.Builder();
      return (switch (this) {
            case AND -> bool.add(other, Occur.MUST).add(range, Occur.FILTER);
            case NOT_RANGE -> bool.add(other, Occur.MUST).add(range, Occur.MUST_NOT);
            case NOT_OTHER -> bool.add(range, Occur.MUST).add(other, Occur.MUST_NOT);
            case OR -> bool.add(other, Occur.SHOULD).add(range, Occur.SHOULD);
          })
          .build();
    }
  }

  /** Returns every cell for an index of a size. */
  public static List<SweepCell> all(int docs) {
    List<SweepCell> cells = new ArrayList<>();
    for (int hits :
        new int[] {1, docs / 10_000, docs / 1000, docs / 100, docs / 10, widest(docs)}) {
      for (Other other : Other.values()) {
        for (double share : SweepIndex.SHARES) {
          for (Join join : Join.values()) {
            for (Search search : Search.values()) {
              cells.add(new SweepCell(hits, other, share, join, search));
            }
          }
        }
      }
    }
    return cells;
  }

  /** Returns the hits of the widest range: 40% of the documents. */
  public static int widest(int docs) {
    return docs / 5 * 2;
  }

  /** Returns the stock query against the rewritten one, whose time includes the rewriting. */
  public Duel duel(SweepIndex index) {
    Random random = new Random(toString().hashCode());
    Query[] queries = new Query[VARIANTS];
    Arrays.setAll(
        queries, i -> join.of(index.other(other, random, share), index.range(random, hits)));
    return new Duel(
        toString(),
        VARIANTS,
        i -> search.run(index.searcher, queries[i]),
        i -> search.run(index.searcher, REWRITER.rewrite(queries[i])));
  }
}
