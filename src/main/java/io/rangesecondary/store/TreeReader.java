package io.rangesecondary.store;

import io.rangesecondary.level.BlockBounds;
import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.Pairs;
import io.rangesecondary.level.Stripes;
import io.rangesecondary.level.TopBitmaps;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.TopLevel;
import org.apache.lucene.store.IndexInput;

/**
 * The readers of a tree's levels. They share one input and reuse their scratch space, so this is
 * for one thread.
 *
 * @param layout the tree's metadata
 * @param in the tree's bytes
 * @param nodes the middle nodes and their leaves
 * @param lists the middle level's documents, block by block
 * @param pairs the same documents, in value order
 * @param bitmaps the top level's documents
 * @param blocks each block's lowest and highest value
 */
public record TreeReader(
    StripedLayout layout,
    IndexInput in,
    MiddleNodes.Reader nodes,
    DocLists.Reader lists,
    Pairs pairs,
    TopBitmaps.Reader bitmaps,
    BlockBounds blocks) {

  /** Returns the tree's counts. */
  public Shape shape() {
    return layout.shape();
  }

  /** Returns the directory of the stripes. */
  public Stripes stripes() {
    return layout.stripes();
  }

  /** Returns the top level. */
  public TopLevel top() {
    return layout.top();
  }
}
