package io.rangesecondary.store;

import io.rangesecondary.level.Bounded;
import io.rangesecondary.level.HashedSets;
import io.rangesecondary.tree.Shape;
import io.rangesecondary.tree.Summary;
import io.rangesecondary.tree.TopLevel;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;

/** What a reader keeps on the heap about a stored tree, in any version of the format. */
public interface Layout {
  /** Reads one version's metadata of a tree. */
  interface Parser {
    Layout read(DataInput meta, int maxDoc) throws IOException;
  }

  /** Returns the top level. */
  TopLevel top();

  /** Returns the tree's counts. */
  default Shape shape() {
    return top().shape();
  }

  /** Returns facts about the values. */
  Summary values();

  /** Returns the number of middle nodes. */
  int nodes();

  /** Returns the hashed sets, narrowest first. */
  List<HashedSets> hashed();

  /** Returns the bytes in the whole tree. Addresses count from its start. */
  long length();

  /** Returns the tree that has the given bytes. */
  StoredTree open(IndexInput data);

  /** Reads the counts with which every version's metadata of a tree starts. */
  static Shape readShape(DataInput meta, int maxDoc) throws IOException {
    int docCount = Bounded.read(meta, "document count", 0, maxDoc);
    return new Shape(
        maxDoc, docCount, Bounded.read(meta, "value count", docCount, Shape.MAX_PAIRS));
  }

  /** Reads the facts about the values of a tree that has the given number of middle nodes. */
  static Summary readSummary(DataInput meta, Shape shape, int nodes) throws IOException {
    return new Summary(
        meta.readZLong(),
        meta.readZLong(),
        Bounded.read(meta, "distinct count", nodes, shape.pairs()),
        Double.longBitsToDouble(meta.readLong()));
  }
}
