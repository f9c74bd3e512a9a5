package io.rangesecondary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Turns the ranges that share a BooleanQuery into single clauses, where no score changes. */
final class RangeFuser {
  private final List<BooleanClause> clauses;
  private final boolean needsScores;
  private int minShouldMatch;

  private RangeFuser(List<BooleanClause> clauses, int minShouldMatch, boolean needsScores) {
    this.clauses = new ArrayList<>(clauses);
    this.minShouldMatch = minShouldMatch;
    this.needsScores = needsScores;
  }

  static BooleanQuery fuse(List<BooleanClause> clauses, int minShouldMatch, boolean needsScores) {
    RangeFuser fuser = new RangeFuser(clauses, minShouldMatch, needsScores);
    fuser.fuseRequired();
    fuser.replace(fuser.ranges(BooleanClause::isProhibited), 1, BooleanClause.Occur.MUST_NOT, 1);
    fuser.fuseOptional();
    return new BooleanQuery.Builder()
        .add(fuser.clauses)
        .setMinimumNumberShouldMatch(fuser.minShouldMatch)
        .build();
  }

  private void fuseRequired() {
    Predicate<BooleanClause> scored = clause -> needsScores && clause.isScoring();
    int scoredRanges = ranges(scored.and(BooleanClause::isRequired)).size();
    // Each range scores 1. Adding those up beforehand could round a sum with other scores
    // otherwise.
    boolean fuseScored = scoredRanges == 1 || scoredRanges == count(scored);
    List<BooleanClause> required =
        ranges(clause -> clause.isRequired() && (fuseScored || !scored.test(clause)));
    if (fuseScored && scoredRanges > 0) {
      replace(required, required.size(), BooleanClause.Occur.MUST, scoredRanges);
    } else {
      replace(required, required.size(), BooleanClause.Occur.FILTER, 1);
    }
  }

  private void fuseOptional() {
    Predicate<BooleanClause> should = clause -> clause.occur() == BooleanClause.Occur.SHOULD;
    List<BooleanClause> optional = ranges(should);
    if (needsScores || optional.size() < Math.max(2, minShouldMatch)) {
      return;
    }
    if (minShouldMatch <= 1) {
      replace(optional, 1, BooleanClause.Occur.SHOULD, 1);
    } else if (optional.size() == count(should)) {
      replace(optional, minShouldMatch, BooleanClause.Occur.SHOULD, 1);
      minShouldMatch = 1;
    }
  }

  private long count(Predicate<BooleanClause> which) {
    return clauses.stream().filter(which).count();
  }

  private List<BooleanClause> ranges(Predicate<BooleanClause> which) {
    return clauses.stream().filter(which).filter(clause -> range(clause) != null).toList();
  }

  /** Returns the clause's range, if it is no more than that. Wrappers only matter to scores. */
  private @Nullable RangeSecondaryQuery range(BooleanClause clause) {
    Query query = clause.query();
    while (true) {
      if (query instanceof ConstantScoreQuery constant) {
        query = constant.getQuery();
      } else if (query instanceof BoostQuery boost && !(needsScores && clause.isScoring())) {
        query = boost.getQuery();
      } else {
        return query instanceof RangeSecondaryQuery range ? range : null;
      }
    }
  }

  private void replace(List<BooleanClause> group, int k, BooleanClause.Occur occur, int boost) {
    if (group.size() > 1) {
      Query fused =
          new AtLeastQuery(
              k,
              group.stream().map(clause -> Objects.requireNonNull(range(clause))).toList(),
              false);
      clauses.removeAll(new HashSet<>(group));
      clauses.add(new BooleanClause(boost == 1 ? fused : new BoostQuery(fused, boost), occur));
    }
  }
}
