package io.rangesecondary.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.Seeds;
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
      List<Cut> stripes = new ArrayList<>();
      for (long rank = 0; rank < shape.pairs(); ) {
        stripes.add(new Cut(stripes.size(), (int) rank));
        rank += shape.stripeWeight() + random.nextInt(shape.frequentWeight());
      }
      stripes.add(new Cut(stripes.size(), shape.pairs()));
      long[] work = stripes.stream().mapToLong(Cut::rank).toArray();
      TopLevel top = TopLevel.group(shape, stripes, work, 14.0 * shape.pairs());
      assertTrue(top.size() > 10 && top.bitmaps() <= TopLevel.MAX_BITMAPS, top::toString);
      long widest =
          (long) shape.pairs() / top.size() + shape.stripeWeight() + shape.frequentWeight();
      assertEquals(
          shape.maxDoc(),
          IntStream.range(0, shape.blocks())
              .mapToLong(block -> Blocks.size(shape.maxDoc(), block))
              .sum());
      for (int i = 0; i < 1000; i++) {
        int first = random.nextInt(stripes.size() - 1);
        int end = i == 0 ? stripes.size() - 1 : random.nextInt(first + 1, stripes.size());
        Span span = new Span(stripes.get(first), stripes.get(end));
        Cover cover = top.cover(span);
        assertTrue(span.weight() > 0);
        if (!cover.isEmpty()) {
          long left = (long) top.cuts().get(cover.first()).rank() - span.from().rank();
          long right = (long) span.to().rank() - top.cuts().get(cover.end()).rank();
          assertTrue(Math.max(Math.abs(left), Math.abs(right)) < widest);
          assertTrue(
              shape.singleValued()
                  ? Recipe.of(top, cover.first(), cover.end()).reads() <= 2
                  : left >= 0 && right >= 0);
        }
      }
    }
  }
}
