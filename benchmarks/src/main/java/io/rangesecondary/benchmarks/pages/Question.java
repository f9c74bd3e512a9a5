package io.rangesecondary.benchmarks.pages;

import io.rangesecondary.RangeSecondaryFacets;
import io.rangesecondary.RangeSecondarySort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.lucene.document.LongField;
import org.apache.lucene.facet.FacetResult;
import org.apache.lucene.facet.FacetsCollector;
import org.apache.lucene.facet.FacetsCollectorManager;
import org.apache.lucene.facet.StringDocValuesReaderState;
import org.apache.lucene.facet.StringValueFacetCounts;
import org.apache.lucene.facet.range.LongRange;
import org.apache.lucene.facet.range.LongRangeFacetCounts;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.OrdinalMap;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.internal.hppc.LongIntHashMap;
import org.apache.lucene.sandbox.facet.plain.histograms.HistogramCollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.TopDocs;

/**
 * One thing to ask about the hits.
 *
 * @param name its row's heading
 * @param column the numbers that it is about
 * @param ways makes our way of answering, and then the stock ones
 */
public record Question(String name, Column column, Ways ways) {
  /** The name of the way that is a plain loop over doc values. Sorts have none. */
  public static final String LOOP = "loop";

  private static final int TOP = 10;

  /** Answers a question. All ways give equal lists, or equal arrays of longs. */
  public interface Answer {
    Object get() throws IOException;
  }

  /** One way of answering. */
  public record Way(String name, Answer answer) {}

  /** Prepares whatever a user would keep from one search to the next. */
  public interface Ways {
    List<Way> of(IndexSearcher searcher, Query ours, Query stock) throws IOException;
  }

  /** Returns the questions about an index of the given size. */
  public static List<Question> all(int docs) {
    return List.of(
        highest("top 10, uniform", Column.UNIFORM),
        highest("top 10, skewed", Column.SKEWED),
        highest("newest 10", Column.TIMESTAMP),
        buckets("10 buckets, uniform", Column.UNIFORM, 10, docs),
        buckets("10 buckets, skewed", Column.SKEWED, 10, docs),
        quantiles("median and 99th percentile, uniform", Column.UNIFORM),
        quantiles("median and 99th percentile, skewed", Column.SKEWED),
        buckets("100 buckets of timestamps", Column.TIMESTAMP, 100, docs),
        buckets("200 buckets, uniform", Column.UNIFORM, 200, docs),
        buckets("200 buckets, skewed", Column.SKEWED, 200, docs),
        new Question("top 10 of 300 keywords", Column.UNIFORM, Question::hosts));
  }

  /** Returns our way first. */
  public List<Way> under(Scope scope, EventIndex index) throws IOException {
    return ways.of(
        index.searcher(scope != Scope.EVERYTHING),
        scope.query(column, index.docs, true),
        scope.query(column, index.docs, false));
  }

  private static Question highest(String name, Column column) {
    Sort sort =
        new Sort(LongField.newSortField(column.name(), true, SortedNumericSelector.Type.MAX));
    return new Question(
        name,
        column,
        (searcher, ours, stock) ->
            List.of(
                new Way("ours", () -> docs(RangeSecondarySort.search(searcher, ours, TOP, sort))),
                new Way("sort", () -> docs(searcher.search(stock, TOP, sort)))));
  }

  private static long[] docs(TopDocs top) {
    return Arrays.stream(top.scoreDocs).mapToLong(hit -> hit.doc).toArray();
  }

  private static Question buckets(String name, Column column, int buckets, int docs) {
    long[] bounds = column.bounds(buckets, docs);
    RangeSecondaryFacets<long[]> facet = RangeSecondaryFacets.counts(column.name(), bounds);
    LongRange[] ranges = new LongRange[buckets];
    Arrays.setAll(ranges, i -> new LongRange("" + i, bounds[i], true, bounds[i + 1], false));
    return new Question(
        name,
        column,
        (searcher, ours, stock) -> {
          List<Way> ways = new ArrayList<>();
          ways.add(new Way("ours", () -> searcher.search(ours, facet)));
          ways.add(new Way(LOOP, () -> PlainLoops.counts(searcher, stock, column, bounds)));
          ways.add(new Way("facets", () -> rangeFacets(searcher, stock, column, ranges)));
          if (column != Column.SKEWED) {
            ways.add(new Way("histogram", () -> histogram(searcher, stock, column, bounds)));
          }
          return ways;
        });
  }

  private static FacetsCollector hits(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(query, new FacetsCollectorManager());
  }

  private static long[] rangeFacets(
      IndexSearcher searcher, Query query, Column column, LongRange[] ranges) throws IOException {
    FacetResult result =
        new LongRangeFacetCounts(column.name(), hits(searcher, query), ranges)
            .getAllChildren(column.name());
    return Arrays.stream(result.labelValues).mapToLong(child -> child.value.longValue()).toArray();
  }

  private static long[] histogram(IndexSearcher searcher, Query query, Column column, long[] bounds)
      throws IOException {
    long width = bounds[1] - bounds[0];
    LongIntHashMap counts =
        searcher.search(query, new HistogramCollectorManager(column.name(), width));
    return Arrays.stream(bounds, 0, bounds.length - 1)
        .map(start -> counts.get(start / width))
        .toArray();
  }

  private static Question quantiles(String name, Column column) {
    double[] quantiles = {0.5, 0.99};
    RangeSecondaryFacets<long[]> facet = RangeSecondaryFacets.quantiles(column.name(), quantiles);
    return new Question(
        name,
        column,
        (searcher, ours, stock) ->
            List.of(
                new Way("ours", () -> searcher.search(ours, facet)),
                new Way(LOOP, () -> PlainLoops.quantiles(searcher, stock, column, quantiles))));
  }

  private static List<Way> hosts(IndexSearcher searcher, Query ours, Query stock)
      throws IOException {
    String field = EventIndex.HOST;
    var facet = RangeSecondaryFacets.topTerms(field, TOP);
    StringDocValuesReaderState state =
        new StringDocValuesReaderState(searcher.getIndexReader(), field);
    SortedSetDocValues terms = MultiDocValues.getSortedSetValues(searcher.getIndexReader(), field);
    OrdinalMap ordinals = ((MultiDocValues.MultiSortedSetDocValues) terms).mapping;
    Answer tree =
        () ->
            searcher.search(ours, facet).stream()
                .map(host -> Map.entry(host.value().utf8ToString(), host.count()))
                .toList();
    Answer facets =
        () ->
            Arrays.stream(
                    new StringValueFacetCounts(state, hits(searcher, stock))
                        .getTopChildren(TOP, field)
                        .labelValues)
                .map(host -> Map.entry(host.label, host.value.longValue()))
                .toList();
    return List.of(
        new Way("ours", tree),
        new Way(LOOP, () -> mostFrequent(PlainLoops.hosts(searcher, stock, ordinals), terms)),
        new Way("facets", facets));
  }

  private static List<Map.Entry<String, Long>> mostFrequent(int[] counts, SortedSetDocValues terms)
      throws IOException {
    List<Map.Entry<String, Long>> top = new ArrayList<>();
    for (int ordinal :
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(i -> -counts[i]))
            .limit(TOP)
            .toList()) {
      top.add(Map.entry(terms.lookupOrd(ordinal).utf8ToString(), (long) counts[ordinal]));
    }
    return top;
  }
}
