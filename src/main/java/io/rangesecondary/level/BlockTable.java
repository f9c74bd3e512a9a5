package io.rangesecondary.level;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** Says where each block's list and bitmaps are. The bitmaps follow the list. */
public final class BlockTable {
  /** Bytes that the table has for each block. */
  public static final int ROW_BYTES = 3 * Long.BYTES + 2 * Integer.BYTES;

  private final IndexInput in;
  private final long table;

  /** Reads the table at the given address. Not thread-safe. */
  public BlockTable(IndexInput in, long table) {
    this.in = in;
    this.table = table;
  }

  /** Writes the table, and returns its address. */
  public static long write(
      IndexOutput out, List<DocLists.Slot> lists, List<TopBitmaps.Slot> bitmaps)
      throws IOException {
    long table = out.getFilePointer();
    for (int block = 0; block < lists.size(); block++) {
      out.writeLong(lists.get(block).pointer());
      out.writeInt(lists.get(block).size());
      out.writeInt(lists.get(block).runs());
      out.writeLong(bitmaps.get(block).stored());
      out.writeLong(bitmaps.get(block).full());
    }
    return table;
  }

  /** Returns a block's list. */
  public DocLists.Slot list(int block) throws IOException {
    in.seek(table + (long) block * ROW_BYTES);
    return new DocLists.Slot(in.readLong(), in.readInt(), in.readInt());
  }

  /** Returns the bitmaps of the block that has the given list. */
  public TopBitmaps.Slot bitmaps(int block, DocLists.Slot list) throws IOException {
    in.seek(table + (long) (block + 1) * ROW_BYTES - 2 * Long.BYTES);
    return new TopBitmaps.Slot(list.pointer() + list.bytes(), in.readLong(), in.readLong());
  }
}
