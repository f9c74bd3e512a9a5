package io.rangesecondary.sort;

import io.rangesecondary.matches.Filter;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.sort.SortKey.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the competitors of several segments. It visits the most promising first, so that their hits
 * bound the search of the rest. Not thread-safe.
 */
final class CompetitorSearch {
  private final SortKey key;
  private final Filter filter;
  private final int size;
  private final @Nullable Value after;
  private final Comparator<Value> bestFirst;

  /** The best keys beyond the page's start, with the worst of them at the head. */
  private final PriorityQueue<Value> page;

  /** A segment whose tree can sort. {@code best} is its first key. */
  record Segment(LeafReaderContext leaf, SegmentField field, Value best) {}

  /**
   * The documents of a segment that may be on the page, and its matches as in {@link Competitors}.
   */
  @SuppressWarnings("ArrayRecordComponent") // A carrier of results, which nothing compares.
  record Answer(Segment segment, int[] docs, int matches) {}

  CompetitorSearch(SortKey key, Filter filter, int size, @Nullable Value after) {
    this.key = key;
    this.filter = filter;
    this.size = size;
    this.after = after;
    bestFirst = key.order().reverse() ? Comparator.reverseOrder() : Comparator.naturalOrder();
    page = new PriorityQueue<>(bestFirst.reversed());
  }

  /** Returns answers for those of the segments that are not better left to Lucene. */
  List<Answer> run(List<Segment> segments) throws IOException {
    List<Segment> visits = new ArrayList<>(segments);
    visits.sort(Comparator.comparing(Segment::best, bestFirst));
    List<@Nullable Competitors> found = new ArrayList<>();
    for (Segment segment : visits) {
      found.add(visit(segment));
    }
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; i < visits.size(); i++) {
      Competitors competitors = found.get(i);
      if (competitors != null) {
        answers.add(
            new Answer(
                visits.get(i), unbeaten(visits.get(i).field, competitors), competitors.matches()));
      }
    }
    return answers;
  }

  private @Nullable Competitors visit(Segment segment) throws IOException {
    SegmentField field = segment.field;
    OptionalLong start = key.local(field, after, !key.order().reverse());
    Competitors competitors =
        Competitors.find(
            field, filter, segment.leaf, key.order(), new Page(size, start, bottom(field)));
    for (int i = 0; competitors != null && i < competitors.keys().length; i++) {
      Value value = key.global(field, competitors.keys()[i]);
      if (after == null || bestFirst.compare(value, after) > 0) {
        page.add(value);
        if (page.size() > size) {
          page.remove();
        }
      }
    }
    return competitors;
  }

  private OptionalLong bottom(SegmentField field) throws IOException {
    return key.local(field, page.size() < size ? null : page.element(), key.order().reverse());
  }

  private int[] unbeaten(SegmentField field, Competitors competitors) throws IOException {
    int[] docs = competitors.docs();
    OptionalLong bottom = docs.length == 0 ? OptionalLong.empty() : bottom(field);
    if (bottom.isEmpty()) {
      return docs;
    }
    int kept = 0;
    for (int i = 0; i < docs.length; i++) {
      if (key.order().merit(competitors.keys()[i]) >= key.order().merit(bottom.getAsLong())) {
        docs[kept++] = docs[i];
      }
    }
    return Arrays.copyOf(docs, kept);
  }
}
