package io.rangesecondary.sort;

import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import java.io.IOException;
import java.util.OptionalLong;

/** The lowest and highest value of one segment's matches: the first key of a sort. */
public final class Extremes {
  private static final Page FIRST = new Page(1, OptionalLong.empty(), OptionalLong.empty());

  private Extremes() {}

  /** Returns the lowest value, if any match has one. */
  public static OptionalLong min(SegmentField field, Matches matches) throws IOException {
    return first(field, matches, new Order(false, Selector.MIN, 0, true));
  }

  /** Returns the highest value, if any match has one. */
  public static OptionalLong max(SegmentField field, Matches matches) throws IOException {
    return first(field, matches, new Order(true, Selector.MAX, 0, true));
  }

  private static OptionalLong first(SegmentField field, Matches matches, Order order)
      throws IOException {
    Leaders leaders = new Leaders(order, FIRST, true);
    new KeyScan(field, matches, leaders).run();
    return leaders.lacking() > 0
        ? OptionalLong.empty()
        : OptionalLong.of(order.merit(leaders.floor()));
  }
}
