package io.rangesecondary.opensearch;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.FilterLeafCollector;
import org.apache.lucene.search.LeafCollector;
import org.jspecify.annotations.Nullable;

/**
 * Hands on only such streams as OpenSearch's skip-list histogram reads correctly.
 *
 * <p>That collector walks the intervals of a date's skip list for as long as a stream may have
 * documents left, creates the bucket of each, and never walks back. So a stream that claims to
 * reach past its last match, as Lucene's do, moves later matches into the wrong bucket. And an
 * interval without a match, before the stream or inside it, adds an empty bucket.
 *
 * <p>Here a stream ends at its last match and is too short to pass over an interval. Its first
 * match goes ahead on its own, which makes the collector jump there.
 */
final class TightStreams extends FilterLeafCollector {
  /** The fewest documents in an interval of a skip list, other than the last. */
  static final int SPAN = 4096;

  private final int[] docs;
  private final Part part = new Part();

  /** Uses {@code buffer} as scratch space. */
  TightStreams(LeafCollector in, int[] buffer) {
    super(in);
    docs = buffer;
  }

  @Override
  public void collect(DocIdStream stream) throws IOException {
    for (int size; (size = stream.intoArray(docs)) > 0; ) {
      for (int first = 0; first < size; first = part.end) {
        in.collect(docs[first]);
        part.next = first + 1;
        part.end = size;
        part.end = part.indexOf((int) Math.min((long) docs[first] + SPAN, Integer.MAX_VALUE));
        if (part.mayHaveRemaining()) {
          in.collect(part);
        }
      }
    }
  }

  @Override
  public void collectRange(int min, int max) throws IOException {
    in.collectRange(min, max);
  }

  @Override
  public @Nullable DocIdSetIterator competitiveIterator() throws IOException {
    return in.competitiveIterator();
  }

  /** The documents from {@code docs[next]} to before {@code docs[end]}. */
  private final class Part extends DocIdStream {
    int next;
    int end;

    /** Returns where the documents below {@code upTo} end. */
    int indexOf(int upTo) {
      int index = Arrays.binarySearch(docs, next, end, upTo);
      return index < 0 ? -1 - index : index;
    }

    @Override
    public void forEach(int upTo, CheckedIntConsumer<IOException> consumer) throws IOException {
      int stop = indexOf(upTo);
      for (int i = next; i < stop; i++) {
        consumer.accept(docs[i]);
      }
      next = stop; // Only now: the cardinality collector reads a stream again after it has thrown.
    }

    @Override
    public int count(int upTo) {
      int count = indexOf(upTo) - next;
      next += count;
      return count;
    }

    @Override
    public int intoArray(int upTo, int[] array) {
      int count = Math.min(indexOf(upTo) - next, array.length);
      System.arraycopy(docs, next, array, 0, count);
      next += count;
      return count;
    }

    @Override
    public boolean mayHaveRemaining() {
      return next < end;
    }
  }
}
