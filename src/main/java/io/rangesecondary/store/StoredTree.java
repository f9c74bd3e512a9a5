package io.rangesecondary.store;

import io.rangesecondary.level.BlockTable;
import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.TopBitmaps;
import org.apache.lucene.store.IndexInput;

/**
 * One tree in an open file.
 *
 * @param layout its metadata
 * @param data its bytes; shared between threads, so only ever cloned
 */
public record StoredTree(Layout layout, IndexInput data) {
  /** Returns a reader for the use of one thread. */
  public TreeReader reader() {
    IndexInput in = data.clone();
    return new TreeReader(
        layout,
        in,
        new MiddleNodes.Reader(in, layout.shape(), layout.nodeTable(), layout.nodes()),
        new BlockTable(in, layout.blockTable()),
        new DocLists.Reader(in),
        new TopBitmaps.Reader(in));
  }
}
