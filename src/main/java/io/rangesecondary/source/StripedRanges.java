package io.rangesecondary.source;

import io.rangesecondary.level.Stripes;
import io.rangesecondary.store.Layout;
import io.rangesecondary.store.TreeReader;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** Answers ranges from a tree in the current format. */
record StripedRanges(TreeReader tree) implements RangeReader {
  @Override
  public Layout layout() {
    return tree.layout();
  }

  @Override
  public IndexInput in() {
    return tree.in();
  }

  @Override
  public Span find(long low, long high) throws IOException {
    return tree.nodes().between(low, high);
  }

  @Override
  public RangeSource source(Span span) {
    return new StripedSource(tree, span);
  }

  @Override
  public void copy(Span span, int[] docs, int at) throws IOException {
    Stripes stripes = tree.stripes();
    tree.lists().prefetch(stripes.of(span.from()), stripes.ofRank(span.to().rank() - 1) + 1);
    tree.pairs().docs(span.from(), span.to(), docs, at);
  }
}
