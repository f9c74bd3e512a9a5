package io.rangesecondary.source;

import io.rangesecondary.store.Layout;
import io.rangesecondary.store.StoredTree;
import io.rangesecondary.store.StripedTree;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** Answers ranges from one tree, in any version of the format. Not thread-safe. */
public interface RangeReader {
  /** A stored tree of an earlier format, which brings its own reader. */
  interface Provider {
    RangeReader ranges() throws IOException;
  }

  /** Returns a new reader of a tree. */
  static RangeReader of(StoredTree tree) throws IOException {
    return tree instanceof StripedTree striped
        ? new StripedRanges(striped.reader())
        : ((Provider) tree).ranges();
  }

  /** Returns the tree's metadata. */
  Layout layout();

  /** Returns the tree's bytes. */
  IndexInput in();

  /** Returns the pairs with values from {@code low} to {@code high}. */
  Span find(long low, long high) throws IOException;

  /** Returns the documents of some pairs. It reads nothing until they are asked for. */
  RangeSource source(Span span);

  /** Copies the documents of under 1/16 of the segment's pairs to {@code docs}, in any order. */
  void copy(Span span, int[] docs, int at) throws IOException;
}
