package io.rangesecondary.benchmarks.timing;

import io.rangesecondary.RangeSecondaryQuery;
import io.rangesecondary.benchmarks.data.Bounds;
import io.rangesecondary.benchmarks.data.Dataset;
import io.rangesecondary.benchmarks.peers.Indexer;
import io.rangesecondary.benchmarks.peers.Kind;
import io.rangesecondary.benchmarks.peers.Peer;
import io.rangesecondary.benchmarks.peers.SetQuery;
import io.rangesecondary.benchmarks.peers.Workspace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSortField;
import org.apache.lucene.search.SortedSetSortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.roaringbitmap.RangeBitmap;

/** A cell's open index and its queries. */
public final class Workload implements Closeable {
  private static final int UNION_RANGES = 16;

  /** Each JVM measures one dataset at a time, and this takes a second to build. */
  private static final Map<Path, RangeBitmap> RANGE_BITMAPS = new HashMap<>();

  public final IndexSearcher searcher;
  private final Cell cell;
  private final Path index;
  private final Directory directory;
  private final DirectoryReader reader;
  private final List<Bounds> ranges;

  public Workload(Path root, Cell cell) throws IOException {
    this.cell = cell;
    index = Workspace.indexPath(root, cell.dataset(), cell.peer().index());
    ranges = Bounds.read(Workspace.rangesPath(root, cell.dataset(), cell.share()));
    directory = new MMapDirectory(index);
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** Returns the number of different queries. Precomputed answers are too large to keep many. */
  int queries() {
    return cell.peer() == Peer.PRECOMPUTED ? Bounds.COUNT : ranges.size();
  }

  /** Returns one of the queries. */
  public Query query(int number) throws IOException {
    return switch (cell.task()) {
      case STREAM, COLLECT, TOP_TEN, COUNT -> range(number, 0);
      case BOOLEAN_AND -> bool(3, ranges(number, 3));
      case FUSED_AND -> atLeast(3, ranges(number, 3));
      case THREE_OF_FIVE -> atLeast(3, ranges(number, 5));
      case UNION -> union(number);
      case AND_TERM_20 -> bool(2, List.of(range(number, 0), tag("20")));
      case AND_TERM_2 -> bool(2, List.of(range(number, 0), tag("2")));
      case AND_TERM_RARE -> bool(2, List.of(range(number, 0), tag("0.1")));
      case APPROXIMATE ->
          cell.peer() == Peer.HASHED
              ? ours(ranges(number, 1))[0].approximate(Task.EPSILON)
              : range(number, 0);
      case VERIFIED ->
          cell.peer() == Peer.HASHED
              ? RangeSecondaryQuery.newVerifiedIntersection(Task.EPSILON, ours(ranges(number, 3)))
              : atLeast(3, ranges(number, 3));
      case SORT, FACET -> MatchAllDocsQuery.INSTANCE;
    };
  }

  /** Runs the cell's task, and returns a digest of its result. */
  public long run(Query query) throws IOException {
    return switch (cell.task()) {
      case COLLECT -> Tally.of(searcher, query, Tally.Method.EACH);
      case FACET -> Tally.of(searcher, query, Tally.Method.BUCKETS);
      case COUNT -> searcher.count(query);
      case TOP_TEN -> digest(searcher.search(query, 10));
      case SORT -> digest(searcher.search(query, 10, new Sort(sortField())));
      default -> Tally.of(searcher, query, Tally.Method.STREAMS);
    };
  }

  private SortField sortField() {
    return cell.dataset().kind() == Kind.NUMBER
        ? new SortedNumericSortField(Dataset.field(0), SortField.Type.LONG)
        : new SortedSetSortField(Dataset.field(0), false);
  }

  private static long digest(TopDocs hits) {
    long digest = 0;
    for (ScoreDoc hit : hits.scoreDocs) {
      digest = 31 * digest + hit.doc;
    }
    return digest;
  }

  private Query range(int number, int fieldNumber) throws IOException {
    Bounds range = ranges.get((number + 7 * fieldNumber) % ranges.size());
    String field = Dataset.field(fieldNumber);
    Kind kind = cell.dataset().kind();
    return switch (cell.peer()) {
      case STOCK -> kind.stock(field, range);
      case SKIP_INDEX, PLAIN -> kind.docValues(field, range);
      case PRECOMPUTED -> SetQuery.precomputed(searcher, kind.stock(field, range));
      case RANGE_BITMAP -> SetQuery.between(rangeBitmap(field), range, reader.maxDoc());
      case OURS, HASHED, CHANGED -> kind.ours(field, range);
    };
  }

  private RangeBitmap rangeBitmap(String field) throws IOException {
    RangeBitmap bitmap = RANGE_BITMAPS.get(index);
    if (bitmap == null) {
      bitmap = SetQuery.rangeBitmap(reader.leaves().getFirst().reader(), field);
      RANGE_BITMAPS.clear();
      RANGE_BITMAPS.put(index, bitmap);
    }
    return bitmap;
  }

  private List<Query> ranges(int number, int fields) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (int field = 0; field < fields; field++) {
      queries.add(range(number, field));
    }
    return queries;
  }

  private Query union(int number) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (int i = 0; i < UNION_RANGES; i++) {
      queries.add(range(number + 5 * i, 0));
    }
    return cell.peer().isOurs() ? RangeSecondaryQuery.newUnion(ours(queries)) : bool(1, queries);
  }

  private Query atLeast(int k, List<Query> queries) {
    return cell.peer().isOurs()
        ? RangeSecondaryQuery.newAtLeast(k, ours(queries))
        : bool(k, queries);
  }

  private static RangeSecondaryQuery[] ours(List<Query> queries) {
    return queries.stream()
        .map(RangeSecondaryQuery.class::cast)
        .toArray(RangeSecondaryQuery[]::new);
  }

  private static Query tag(String percentage) {
    return new TermQuery(new Term(Indexer.TAG, percentage));
  }

  private static Query bool(int k, List<Query> queries) {
    boolean all = k == queries.size();
    BooleanQuery.Builder bool = new BooleanQuery.Builder().setMinimumNumberShouldMatch(all ? 0 : k);
    queries.forEach(
        query -> bool.add(query, all ? BooleanClause.Occur.FILTER : BooleanClause.Occur.SHOULD));
    return bool.build();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
