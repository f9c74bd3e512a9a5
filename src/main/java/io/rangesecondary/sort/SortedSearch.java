package io.rangesecondary.sort;

import io.rangesecondary.matches.Filter;
import io.rangesecondary.matches.SegmentField;
import io.rangesecondary.sort.CompetitorSearch.Answer;
import io.rangesecondary.sort.CompetitorSearch.Segment;
import io.rangesecondary.weight.Counters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.jspecify.annotations.Nullable;

/**
 * A sorted search of a whole index. The tree picks each segment's competitors, and Lucene's own
 * collector orders them, so further keys, ties and sort values are Lucene's.
 *
 * @param after the last hit of the previous page, if any
 * @param size the number of hits, at least one
 */
public record SortedSearch(
    IndexSearcher searcher, @Nullable FieldDoc after, Query query, int size, Sort sort) {
  /** {@link IndexSearcher} counts this many hits exactly. */
  private static final int EXACT_HITS = 1000;

  /** Runs the search, and counts how each segment was answered. */
  public TopFieldDocs run(Counters counters) throws IOException {
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    SortKey key = SortKey.of(sort);
    SortKey.Value start = key == null || after == null ? null : key.parse(after.fields[0]);
    // Only the searcher's own collection watches its timeout.
    boolean ours = (after == null || start != null) && searcher.getTimeout() == null;
    List<List<Segment>> slices = key != null && ours ? slices(key) : List.of();
    if (key == null || slices.isEmpty()) {
      counters.fallback.add(leaves.size());
      return collect(query);
    }
    Query rewritten = searcher.rewrite(query);
    Filter filter = Filter.of(searcher, rewritten, () -> {});
    List<Callable<List<Answer>>> tasks = new ArrayList<>();
    for (List<Segment> slice : slices) {
      tasks.add(() -> new CompetitorSearch(key, filter, size, start).run(slice));
    }
    int[] @Nullable [] competitors = new int[leaves.size()][];
    int accelerated = 0;
    for (List<Answer> answers : searcher.getTaskExecutor().invokeAll(tasks)) {
      for (Answer answer : answers) {
        competitors[answer.segment().leaf().ord] = answer.docs();
        accelerated += answer.segment().field().usedTree() ? 1 : 0;
      }
    }
    counters.accelerated.add(accelerated);
    counters.fallback.add(leaves.size() - accelerated);
    Query competing = new CompetitorQuery(rewritten, competitors);
    if (sort.needsScores()) {
      competing =
          new BooleanQuery.Builder()
              .add(rewritten, BooleanClause.Occur.MUST)
              .add(competing, BooleanClause.Occur.FILTER)
              .build();
    }
    TopFieldDocs top = collect(competing);
    top.totalHits = total(top.totalHits.value(), filter, competitors);
    return top;
  }

  private TopFieldDocs collect(Query hits) throws IOException {
    return searcher.searchAfter(after, hits, size, sort, false);
  }

  /** Returns the segments whose trees can sort, grouped by the slice that holds their start. */
  private List<List<Segment>> slices(SortKey key) throws IOException {
    List<List<Segment>> slices = new ArrayList<>();
    for (IndexSearcher.LeafSlice slice : searcher.getSlices()) {
      List<Segment> segments = new ArrayList<>();
      for (IndexSearcher.LeafReaderContextPartition part : slice.partitions) {
        SegmentField field = part.minDocId == 0 ? key.open(part.ctx.reader()) : null;
        if (field != null) {
          long best = key.order().reverse() ? field.max() : field.min();
          segments.add(new Segment(part.ctx, field, key.global(field, best)));
        }
      }
      if (!segments.isEmpty()) {
        slices.add(segments);
      }
    }
    return slices;
  }

  /** Adds the hits that the collector never saw, until they are too many to count exactly. */
  private TotalHits total(long collected, Filter filter, int[] @Nullable [] competitors)
      throws IOException {
    int exact = Math.max(EXACT_HITS, size);
    long total = collected;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int[] seen = competitors[leaf.ord];
      if (seen != null && total <= exact) {
        total -= seen.length;
        total += filter.count(leaf, (int) Math.min(Integer.MAX_VALUE, exact + 1L - total));
      }
    }
    return new TotalHits(
        total,
        total > exact ? TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO : TotalHits.Relation.EQUAL_TO);
  }
}
