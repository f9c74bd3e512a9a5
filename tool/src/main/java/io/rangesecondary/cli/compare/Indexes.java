package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.console.Progress;
import io.rangesecondary.cli.csv.Column;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.ParallelLeafReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;

/**
 * The columns, indexed both ways. Each column is an index of one segment, in the order of the file,
 * so that its size can be read off its files. A parallel reader joins them for searching.
 */
final class Indexes implements Closeable {
  /**
   * The bytes that a column takes.
   *
   * @param docValues what both sides have
   * @param stock what stock Lucene adds: points or terms
   * @param secondary what we add instead
   */
  record Size(String column, long docValues, long stock, long secondary) {}

  private static final int RAM_BUFFER_MB = 128;
  private static final int ROWS_A_STEP = 10_000;

  private final List<Closeable> resources = new ArrayList<>();
  private final List<Size> sizes = new ArrayList<>();
  private final IndexSearcher stock;
  private final IndexSearcher secondary;

  /** Writes the indexes under {@code root}. */
  Indexes(List<Column> columns, Path root) throws IOException {
    try (Progress progress =
        new Progress("Indexing", 2L * columns.size() * columns.getFirst().rows())) {
      List<Directory> stockColumns = new ArrayList<>();
      List<Directory> secondaryColumns = new ArrayList<>();
      for (Column column : columns) {
        Directory plain = write(column, Side.STOCK, root.resolve("stock" + sizes.size()), progress);
        Directory ours =
            write(column, Side.SECONDARY, root.resolve("secondary" + sizes.size()), progress);
        stockColumns.add(plain);
        secondaryColumns.add(ours);
        sizes.add(
            new Size(
                column.name(),
                bytes(plain, ".*\\.dv."),
                bytes(plain, ".*\\.(kd.|tim|tip|tmd|doc|psm)"),
                bytes(ours, ".*_tree\\.dv.")));
      }
      stock = searcher(stockColumns);
      secondary = searcher(secondaryColumns);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(resources.reversed());
      throw t;
    }
  }

  private Directory write(Column column, Side side, Path path, Progress progress)
      throws IOException {
    Directory directory =
        new FilterDirectory(FSDirectory.open(path, NoLockFactory.INSTANCE)) {
          // The files will be deleted, and waiting for the disk is most of a wide file's time.
          @Override
          public void sync(Collection<String> names) {}

          @Override
          public void syncMetaData() {}
        };
    resources.add(directory);
    LogDocMergePolicy inOrder = new LogDocMergePolicy();
    inOrder.setNoCFSRatio(0);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(side.codec(column))
            .setRAMBufferSizeMB(RAM_BUFFER_MB)
            .setUseCompoundFile(false)
            .setMergePolicy(inOrder)
            .setMergeScheduler(new SerialMergeScheduler());
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int row = 0; row < column.rows(); row++) {
        int ordinal = column.ordinal(row);
        writer.addDocument(
            ordinal == Column.MISSING ? List.of() : side.fields(column, column.key(ordinal)));
        if (row % ROWS_A_STEP == 0) {
          progress.step(Math.min(ROWS_A_STEP, column.rows() - row));
        }
      }
      writer.forceMerge(1);
    }
    return directory;
  }

  private static long bytes(Directory directory, String pattern) throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += file.matches(pattern) ? directory.fileLength(file) : 0;
    }
    return bytes;
  }

  private IndexSearcher searcher(List<Directory> columns) throws IOException {
    List<LeafReader> leaves = new ArrayList<>();
    for (Directory directory : columns) {
      DirectoryReader reader = DirectoryReader.open(directory);
      resources.add(reader);
      leaves.add(reader.leaves().getFirst().reader());
    }
    LeafReader joined = new ParallelLeafReader(false, leaves.toArray(LeafReader[]::new));
    resources.add(joined);
    IndexSearcher searcher = new IndexSearcher(joined);
    searcher.setQueryCache(null);
    return searcher;
  }

  IndexSearcher stock() {
    return stock;
  }

  IndexSearcher secondary() {
    return secondary;
  }

  List<Size> sizes() {
    return sizes;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources.reversed());
  }
}
