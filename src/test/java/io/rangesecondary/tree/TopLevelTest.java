package io.rangesecondary.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.Seeds;
import io.rangesecondary.level.TopBitmaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexWriter;
import org.junit.jupiter.api.Test;

/** The top of the tree, at sizes that no test can index. */
class TopLevelTest {
  @Test
  void coversStayRightUpToTheLargestSegment() {
    Random random = Seeds.random(getClass());
    int most = IndexWriter.MAX_DOCS;
    for (Shape shape :
        List.of(
            new Shape(most, most, most),
            new Shape(1 << 20, 1 << 20, Integer.MAX_VALUE - 1),
            new Shape(most, most, Integer.MAX_VALUE - 1),
            new Shape(100_000, 90_000, 90_000))) {
      List<Node> nodes = new ArrayList<>();
      for (int rank = 0; rank < shape.pairs(); rank += nodes.getLast().weight()) {
        int weight =
            Math.min(shape.pairs() - rank, shape.nodeWeight() + random.nextInt(shape.nodeWeight()));
        nodes.add(new Node(rank, rank, weight, weight));
      }
      TopLevel top = TopLevel.group(shape, nodes, 31);
      assertTrue(top.size() > 10 && top.bitmaps() <= TopBitmaps.MAX_BITMAPS, top::toString);
      assertEquals(
          shape.maxDoc(),
          IntStream.range(0, shape.blocks())
              .mapToLong(block -> Blocks.size(shape.maxDoc(), block))
              .sum());
      for (int i = 0; i < 1000; i++) {
        int first = random.nextInt(nodes.size());
        int end = i == 0 ? nodes.size() : random.nextInt(first + 1, nodes.size() + 1);
        Cut from = new Cut(first, nodes.get(first).rank());
        Cut to = new Cut(end, end == nodes.size() ? shape.pairs() : nodes.get(end).rank());
        Cover cover = top.cover(from, to);
        assertTrue(cover.weight() > 0);
        if (cover.hasTop()) {
          long left = (long) top.cuts().get(cover.firstTop()).rank() - from.rank();
          long right = (long) to.rank() - top.cuts().get(cover.endTop()).rank();
          assertEquals(Math.abs(left) + Math.abs(right), cover.edgeWeight());
          assertTrue(cover.edgeWeight() < 2L * (shape.heavyWeight() + 2L * shape.nodeWeight()));
          assertTrue(
              shape.singleValued()
                  ? TopBitmaps.Recipe.of(top, cover.firstTop(), cover.endTop()).reads() <= 2
                  : left >= 0 && right >= 0);
        }
      }
    }
  }
}
