package io.rangesecondary.format1;

import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.source.RangeReader;
import io.rangesecondary.tree.Span;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/**
 * The readers of the levels of a tree in format 1, for one thread.
 *
 * @param layout the tree's metadata
 * @param in the tree's bytes
 * @param nodes the middle nodes and their leaves
 * @param blocks where each block's list and bitmaps are
 * @param lists the middle level's documents
 * @param bitmaps the top level's documents
 */
record BlockedReader(
    BlockedLayout layout,
    IndexInput in,
    MiddleNodes.Reader nodes,
    BlockTable blocks,
    DocLists.Reader lists,
    TopBitmaps.Combiner bitmaps)
    implements RangeReader {

  @Override
  public Span find(long low, long high) throws IOException {
    return new Span(nodes.before(low), nodes.after(high));
  }

  @Override
  public BlockedSource source(Span span) {
    return new BlockedSource(this, span);
  }

  @Override
  public void copy(Span span, int[] docs, int at) throws IOException {
    source(span).copyTo(docs, at);
  }
}
