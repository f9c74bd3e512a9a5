package io.rangesecondary.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * Writes an index with everything that a copy could lose. It uses only Lucene, so it also runs as a
 * program on other versions: {@code lucene-9.8.0.zip} holds what {@code Shop DIRECTORY} wrote
 * there.
 */
final class Shop {
  static final String SOFT_DELETES = "gone";
  static final int SEGMENTS = 3;
  static final int DOCS_A_SEGMENT = 200;

  private Shop() {}

  public static void main(String[] args) throws IOException {
    write(Path.of(args[0]), config(), false);
  }

  static IndexWriterConfig config() {
    return new IndexWriterConfig()
        .setMergePolicy(NoMergePolicy.INSTANCE)
        .setSoftDeletesField(SOFT_DELETES)
        .setIndexSort(new Sort(new SortField("shelf", SortField.Type.LONG)));
  }

  /** With {@code blocks}, the config needs a parent field. */
  static void write(Path path, IndexWriterConfig config, boolean blocks) throws IOException {
    Random random = new Random(1);
    try (Directory directory = FSDirectory.open(path);
        IndexWriter writer = new IndexWriter(directory, config)) {
      for (int segment = 0; segment < SEGMENTS; segment++) {
        writer.getConfig().setUseCompoundFile(segment != 1);
        for (int id = segment * DOCS_A_SEGMENT; id < (segment + 1) * DOCS_A_SEGMENT; id += 2) {
          List<Document> pair = List.of(document(id, random), document(id + 1, random));
          if (blocks) {
            writer.addDocuments(pair);
          } else {
            writer.addDocument(pair.get(0));
            writer.addDocument(pair.get(1));
          }
        }
        writer.commit();
      }
      for (int id : new int[] {10, 210}) {
        writer.deleteDocuments(id(id), id(id + 1));
        writer.updateDocValues(id(id + 2), new NumericDocValuesField(SOFT_DELETES, 1));
        writer.updateNumericDocValue(id(id + 4), "stock", 5000);
        writer.updateBinaryDocValue(id(id + 4), "blob", new BytesRef("changed"));
        writer.commit();
      }
      writer.setLiveCommitData(Map.of("checkpoint", "42").entrySet());
    }
    Files.delete(path.resolve(IndexWriter.WRITE_LOCK_NAME));
  }

  static Term id(int id) {
    return new Term("id", Integer.toString(id));
  }

  static Document document(int id, Random random) {
    Document doc = new Document();
    doc.add(new StringField("id", Integer.toString(id), Field.Store.YES));
    doc.add(new TextField("text", "item of kind " + id % 7, Field.Store.NO));
    doc.add(
        new KnnFloatVectorField("vector", new float[] {random.nextFloat(), random.nextFloat()}));
    doc.add(new NumericDocValuesField("shelf", random.nextInt(50)));
    doc.add(new NumericDocValuesField("stock", id % 100));
    doc.add(new BinaryDocValuesField("blob", new BytesRef("blob " + id)));
    doc.add(new SortedDocValuesField("colour", new BytesRef("colour " + id % 4)));
    for (int i = random.nextInt(3); i > 0; i--) {
      doc.add(new LongField("price", random.nextInt(1000), Field.Store.NO));
      doc.add(new SortedSetDocValuesField("tags", new BytesRef("tag " + random.nextInt(20))));
    }
    return doc;
  }
}
