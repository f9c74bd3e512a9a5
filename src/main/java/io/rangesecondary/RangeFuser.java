package io.rangesecondary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Query;

/**
 * Turns the ranges that share a BooleanQuery into single clauses. A range that scores stays as it
 * is: any other way of adding the scores up could round differently.
 */
final class RangeFuser {
  private final List<BooleanClause> clauses;
  private final boolean needsScores;
  private int minShouldMatch;
  private boolean changed;

  /** Takes over the list. */
  RangeFuser(List<BooleanClause> clauses, int minShouldMatch, boolean needsScores) {
    this.clauses = clauses;
    this.minShouldMatch = minShouldMatch;
    this.needsScores = needsScores;
  }

  /** Returns whether any clause changed. */
  boolean fuse() {
    List<BooleanClause> required = ranges(BooleanClause::isRequired);
    if (required.size() > 1) {
      // Lucene merges a filter with an equal clause that scores.
      required.removeIf(this::alsoScores);
    }
    if (required.size() > 1) {
      replace(required, atLeast(required.size(), required), BooleanClause.Occur.FILTER);
    }
    fuseOptional();
    fuseProhibited();
    return changed;
  }

  BooleanQuery query() {
    return new BooleanQuery.Builder()
        .add(clauses)
        .setMinimumNumberShouldMatch(minShouldMatch)
        .build();
  }

  private void fuseOptional() {
    Predicate<BooleanClause> should = clause -> clause.occur() == BooleanClause.Occur.SHOULD;
    List<BooleanClause> optional = ranges(should);
    if (optional.size() < Math.max(2, minShouldMatch)) {
      return;
    }
    if (minShouldMatch <= 1) {
      replace(optional, atLeast(1, optional), BooleanClause.Occur.SHOULD);
    } else if (optional.size() == clauses.stream().filter(should).count()) {
      replace(optional, atLeast(minShouldMatch, optional), BooleanClause.Occur.SHOULD);
      minShouldMatch = 1;
    }
  }

  private void fuseProhibited() {
    List<BooleanClause> prohibited = ranges(BooleanClause::isProhibited);
    if (prohibited.isEmpty()) {
      return;
    }
    Query any = prohibited.size() == 1 ? range(prohibited.getFirst()) : atLeast(1, prohibited);
    // A first filter would make the optional clauses of a disjunction truly optional.
    if (ComplementQuery.PAYS && clauses.stream().anyMatch(BooleanClause::isRequired)) {
      replace(prohibited, new ComplementQuery(any), BooleanClause.Occur.FILTER);
    } else if (prohibited.size() > 1) {
      replace(prohibited, any, BooleanClause.Occur.MUST_NOT);
    }
  }

  private boolean scores(BooleanClause clause) {
    return needsScores && clause.isScoring();
  }

  private boolean alsoScores(BooleanClause filter) {
    for (BooleanClause clause : clauses) {
      if (scores(clause) && clause.query().equals(range(filter))) {
        return true;
      }
    }
    return false;
  }

  /** Returns those of the chosen clauses that are ranges, and neither score nor are highlighted. */
  private List<BooleanClause> ranges(Predicate<BooleanClause> which) {
    List<BooleanClause> ranges = new ArrayList<>();
    for (BooleanClause clause : clauses) {
      if (which.test(clause)
          && !scores(clause)
          && unwrap(clause.query()) instanceof RangeSecondaryQuery range
          && (clause.isProhibited() || !range.isHighlighted())) {
        ranges.add(clause);
      }
    }
    return ranges;
  }

  /** Removes the wrappers that only matter to scores. */
  private static Query unwrap(Query query) {
    return switch (query) {
      case ConstantScoreQuery constant -> unwrap(constant.getQuery());
      case BoostQuery boost -> unwrap(boost.getQuery());
      default -> query;
    };
  }

  private static RangeSecondaryQuery range(BooleanClause clause) {
    return (RangeSecondaryQuery) unwrap(clause.query());
  }

  private static Query atLeast(int k, List<BooleanClause> group) {
    return new AtLeastQuery(k, group.stream().map(RangeFuser::range).toList(), false);
  }

  private void replace(List<BooleanClause> group, Query fused, BooleanClause.Occur occur) {
    Set<BooleanClause> replaced = Collections.newSetFromMap(new IdentityHashMap<>(group.size()));
    replaced.addAll(group);
    clauses.removeIf(replaced::contains);
    clauses.add(new BooleanClause(fused, occur));
    changed = true;
  }
}
