package io.rangesecondary;

import java.io.IOException;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.AttributeSource;
import org.jspecify.annotations.Nullable;

/**
 * A step in rewriting a range of terms. The classic and the fast vector highlighter rewrite a query
 * until they meet a {@link MultiTermQuery}, and take its terms. A search goes one step further.
 */
final class HighlightedRange extends MultiTermQuery {
  private final MultiTermQuery terms;
  private final Query next;

  HighlightedRange(MultiTermQuery terms, Query next) {
    super(terms.getField(), new Onward());
    this.terms = terms;
    this.next = next;
  }

  private static final class Onward extends RewriteMethod {
    @Override
    public Query rewrite(IndexSearcher searcher, MultiTermQuery query) {
      return ((HighlightedRange) query).next;
    }
  }

  /** Returns the part of a stock query in which highlighters find terms, if there is one. */
  static @Nullable MultiTermQuery termsOf(@Nullable Query stock) {
    Query index = stock instanceof IndexOrDocValuesQuery either ? either.getIndexQuery() : stock;
    return index instanceof MultiTermQuery multi ? multi : null;
  }

  @Override
  protected TermsEnum getTermsEnum(Terms all, AttributeSource attributes) throws IOException {
    return terms.getTermsEnum(all);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    terms.visit(visitor);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return next.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HighlightedRange that && next.equals(that.next);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + next.hashCode();
  }
}
