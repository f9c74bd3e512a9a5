package io.rangesecondary.store;

import io.rangesecondary.level.BlockTable;
import io.rangesecondary.level.DocLists;
import io.rangesecondary.level.MiddleNodes;
import io.rangesecondary.level.TopBitmaps;
import org.apache.lucene.store.IndexInput;

/**
 * The readers of a tree's levels. They share one input and reuse their scratch space, so this is
 * for one thread.
 *
 * @param layout the tree's metadata
 * @param in the tree's bytes
 * @param nodes the middle nodes and their leaves
 * @param blocks where each block's list and bitmaps are
 * @param lists the middle level's documents
 * @param bitmaps the top level's documents
 */
public record TreeReader(
    Layout layout,
    IndexInput in,
    MiddleNodes.Reader nodes,
    BlockTable blocks,
    DocLists.Reader lists,
    TopBitmaps.Reader bitmaps) {}
