package io.rangesecondary.cli.convert;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafMetaData;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;

/**
 * A segment written again in today's codec, as a merge would: in the same order, but without its
 * deleted documents. Lucene can read the metadata of its older codecs, but no longer write it.
 */
final class SegmentUpgrade implements Closeable {
  /** The first version whose segment and field metadata Lucene still writes. */
  private static final Version WRITABLE = Version.fromBits(9, 9, 0);

  private final Path path;
  private final Directory directory;
  private final DirectoryReader reader;

  static boolean isNeeded(SegmentReader segment) {
    return !segment.getSegmentInfo().info.getVersion().onOrAfter(WRITABLE);
  }

  /** Writes the segment to a new directory, which closing deletes. */
  SegmentUpgrade(SegmentReader segment, Path path) throws IOException {
    this.path = path;
    LeafMetaData meta = segment.getMetaData();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
            .setIndexCreatedVersionMajor(meta.createdVersionMajor())
            .setSoftDeletesField(segment.getFieldInfos().getSoftDeletesField())
            .setMergePolicy(NoMergePolicy.INSTANCE);
    if (meta.sort() != null) {
      config.setIndexSort(meta.sort());
    }
    directory = FSDirectory.open(path);
    try {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        writer.addIndexes(segment);
      }
      reader = DirectoryReader.open(directory);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(directory);
      throw t;
    }
  }

  /** Returns the new segment, or none if every document was deleted. */
  List<SegmentReader> segments() {
    return reader.leaves().stream().map(leaf -> (SegmentReader) leaf.reader()).toList();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
    IOUtils.rm(path);
  }
}
