package io.rangesecondary.nodes;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;

/** An order of {@link Logs}, as the members of a {@code sort}. The last key is the {@code id}. */
record LogSort(String json, Comparator<Integer> order) {
  static final LogSort BY_ID = new LogSort("'id'", Comparator.naturalOrder());

  /** Returns an order by a column first, and by this order among equals. */
  LogSort under(LogColumn column, boolean descending, boolean missingFirst) {
    Comparator<Integer> first =
        Comparator.comparingLong(
            doc -> {
              int count = column.count(doc);
              if (count == 0) {
                return missingFirst ? Long.MIN_VALUE : Long.MAX_VALUE;
              }
              return descending ? -column.value(doc, count - 1) : column.value(doc, 0);
            });
    return new LogSort(
        "{'%s':{'order':'%s'%s}},%s"
            .formatted(
                column.name,
                descending ? "desc" : "asc",
                missingFirst ? ",'missing':'_first'" : "",
                json),
        first.thenComparing(order));
  }

  static LogSort random(Logs logs, Random random) {
    LogSort sort = BY_ID;
    for (int keys = random.nextInt(4) == 0 ? 2 : 1; keys > 0; keys--) {
      sort =
          sort.under(
              LogFilter.pick(logs.listed, random), random.nextBoolean(), random.nextInt(5) == 0);
    }
    return sort;
  }

  /** Returns the first of the documents, in order. */
  int[] top(int[] docs, int count) {
    PriorityQueue<Integer> best = new PriorityQueue<>(order.reversed());
    for (int doc : docs) {
      if (best.size() < count) {
        best.add(doc);
      } else if (count > 0 && order.compare(doc, best.peek()) < 0) {
        best.poll();
        best.add(doc);
      }
    }
    return best.stream().sorted(order).mapToInt(Integer::intValue).toArray();
  }
}
