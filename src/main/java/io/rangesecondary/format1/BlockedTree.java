package io.rangesecondary.format1;

import io.rangesecondary.source.RangeReader;
import io.rangesecondary.store.StoredTree;
import io.rangesecondary.store.TreeFiles;
import io.rangesecondary.verify.TreeCheck;
import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/**
 * A tree in format 1.
 *
 * @param layout its metadata
 * @param data its bytes; shared between threads, so only ever cloned
 */
record BlockedTree(BlockedLayout layout, IndexInput data)
    implements StoredTree, RangeReader.Provider, TreeCheck.Provider {
  @Override
  public int version() {
    return TreeFiles.VERSION_START;
  }

  @Override
  public BlockedReader ranges() {
    IndexInput in = data.clone();
    BlockTable blocks = new BlockTable(in, layout.blockTable());
    return new BlockedReader(
        layout,
        in,
        new MiddleNodes.Reader(in, layout.shape(), layout.nodeTable(), layout.nodes()),
        blocks,
        new DocLists.Reader(in),
        blocks.combiner(layout.shape().maxDoc()));
  }

  @Override
  public TreeCheck check(String where) {
    return new BlockedCheck(ranges(), where);
  }

  @Override
  public Sizes sizes() throws IOException {
    long lists = ranges().blocks().list(0).pointer();
    long tableBytes = (long) layout.shape().blocks() * BlockTable.ROW_BYTES;
    return new Sizes(
        layout.blockTable() - lists - layout.listBytes(),
        layout.listBytes() + tableBytes,
        lists,
        layout.length() - layout.blockTable() - tableBytes);
  }
}
