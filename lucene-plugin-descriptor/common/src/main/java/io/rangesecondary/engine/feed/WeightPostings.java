package io.rangesecondary.engine.feed;

import org.apache.lucene.index.FilterLeafReader.FilterTerms;
import org.apache.lucene.index.FilterLeafReader.FilterTermsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The rows' weights as the frequencies of a term, which is where Elasticsearch looks for them. */
final class WeightPostings extends PostingsEnum {
  private final RowCursor cursor;

  private WeightPostings(RowCursor cursor) {
    this.cursor = cursor;
  }

  /** Returns terms in which every seek finds these postings. */
  static Terms terms(Terms empty, RowCursor cursor) {
    return new FilterTerms(empty) {
      @Override
      public TermsEnum iterator() {
        return new FilterTermsEnum(TermsEnum.EMPTY) {
          @Override
          public boolean seekExact(BytesRef term) {
            return true;
          }

          @Override
          public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) {
            return new WeightPostings(cursor);
          }
        };
      }
    };
  }

  @Override
  public int freq() {
    return cursor.weight();
  }

  @Override
  public int nextPosition() {
    return -1;
  }

  @Override
  public int startOffset() {
    return -1;
  }

  @Override
  public int endOffset() {
    return -1;
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return null;
  }

  @Override
  public int docID() {
    return cursor.doc();
  }

  @Override
  public int nextDoc() {
    return cursor.advance(cursor.doc() + 1);
  }

  @Override
  public int advance(int target) {
    return cursor.advance(target);
  }

  @Override
  public long cost() {
    return cursor.cost();
  }
}
