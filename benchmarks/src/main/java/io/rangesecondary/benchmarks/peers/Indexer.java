package io.rangesecondary.benchmarks.peers;

import io.rangesecondary.benchmarks.data.Data;
import io.rangesecondary.benchmarks.data.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/** Writes a dataset's index for one peer, on one thread, so that its merges are in the time. */
public final class Indexer {
  /** One document in a thousand has each term of this field. */
  static final String SLICE = "slice";

  /** The field of the terms "20", "2" and "0.1", each in that percentage of the documents. */
  public static final String TAG = "tag";

  private static final int SLICES = 1000;

  private Indexer() {}

  /** Lucene's defaults, except that documents keep their order, so that peers' hits compare. */
  public static IndexWriterConfig config(Peer peer) {
    return new IndexWriterConfig()
        .setCodec(peer.codec())
        .setMergePolicy(new LogByteSizeMergePolicy())
        .setMergeScheduler(new SerialMergeScheduler());
  }

  /** Returns the seconds that it took. */
  public static double build(Dataset dataset, Data data, Peer peer, Path path) throws IOException {
    long start = System.nanoTime();
    IndexWriterConfig config = config(peer).setOpenMode(IndexWriterConfig.OpenMode.CREATE);
    if (dataset == Dataset.SEGMENTED) {
      // The same segments for each peer: three of 30% of the documents, then nine of 1% and ten of
      // 0.1%.
      config.setMergePolicy(NoMergePolicy.INSTANCE).setRAMBufferSizeMB(1024);
    } else if (dataset == Dataset.WIDE || peer == Peer.SKIP_INDEX) {
      // Nobody reports their time.
      config.setRAMBufferSizeMB(1024).setUseCompoundFile(false);
    }
    try (Directory directory = new MMapDirectory(path);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < data.docs(); doc++) {
        writer.addDocument(document(dataset, data, peer, doc));
        if (dataset == Dataset.SEGMENTED && endsSegment(doc + 1, data.docs() / 1000)) {
          writer.flush();
        }
      }
      if (dataset == Dataset.SEGMENTED) {
        for (int slice = 0; slice < SLICES / 20; slice++) {
          writer.deleteDocuments(slice(slice));
        }
      } else {
        writer.forceMerge(1);
      }
      for (int slice = 0; peer == Peer.CHANGED && slice < SLICES / 100; slice++) {
        change(writer, slice);
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static boolean endsSegment(int docs, int unit) {
    return docs % (unit * (docs <= 900 * unit ? 300 : docs <= 990 * unit ? 10 : 1)) == 0;
  }

  private static Term slice(int slice) {
    return new Term(SLICE, Integer.toString(slice));
  }

  /** Gives 0.1% of the documents a new value. */
  public static void change(IndexWriter writer, int slice) throws IOException {
    writer.updateNumericDocValue(slice(slice), Dataset.field(0), Data.random(slice, -1));
  }

  public static List<Field> document(Dataset dataset, Data data, Peer peer, int doc) {
    List<Field> fields = new ArrayList<>(1);
    for (int slot = 0; slot < dataset.fields() * dataset.valuesPerField(); slot++) {
      String field = Dataset.field(slot / dataset.valuesPerField());
      long key = data.keys().key(doc, slot);
      if (dataset == Dataset.UPDATABLE) {
        fields.add(new NumericDocValuesField(field, key));
      } else if (key != Data.NONE) {
        dataset.kind().add(fields, peer, field, key, data);
      }
    }
    if (dataset == Dataset.SEGMENTED || dataset == Dataset.UPDATABLE) {
      fields.add(
          new StringField(
              SLICE, slice((int) (Data.random(doc, -2) % SLICES)).bytes(), Field.Store.NO));
    } else if (dataset == Dataset.WIDE) {
      long draw = Data.random(doc, -2) % 1000;
      if (draw <= 220) {
        fields.add(
            new StringField(TAG, draw < 200 ? "20" : draw < 220 ? "2" : "0.1", Field.Store.NO));
      }
    }
    return fields;
  }

  public static long bytes(Path index) throws IOException {
    try (Stream<Path> files = Files.list(index)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
