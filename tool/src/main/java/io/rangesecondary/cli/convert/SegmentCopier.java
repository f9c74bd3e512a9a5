package io.rangesecondary.cli.convert;

import static org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY;
import static org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat.PER_FIELD_SUFFIX_KEY;

import io.rangesecondary.RangeSecondaryCodec;
import io.rangesecondary.RangeSecondaryDocValuesFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.TrackingDirectoryWrapper;
import org.apache.lucene.util.InfoStream;
import org.apache.lucene.util.StringHelper;

/**
 * Copies a segment. It writes the doc values again, with their updates folded in, and takes every
 * other file byte for byte. IndexWriter.addIndexes would instead renumber the documents, build
 * vector graphs anew, and lose the settings of every format.
 */
final class SegmentCopier {
  /** The generation of what was written with its segment. */
  private static final long NO_GENERATION = -1;

  private final Directory to;
  private final DocValuesFormat format;
  private final LongConsumer progress;

  SegmentCopier(
      Directory to, Set<String> structured, Set<String> approximate, LongConsumer progress) {
    this.progress = progress;
    this.to = to;
    format =
        new RangeSecondaryCodec(Codec.getDefault(), structured::contains)
            .withApproximate(approximate.toArray(String[]::new))
            .docValuesFormat();
  }

  /** Writes the copy under the segment name {@code name}. */
  SegmentCommitInfo copy(SegmentReader segment, String name) throws IOException {
    SegmentCommitInfo commit = segment.getSegmentInfo();
    SegmentInfo old = commit.info;
    Codec codec = old.getCodec();
    // The copied files carry the segment's ID in their headers, so it must stay.
    SegmentInfo info =
        new SegmentInfo(
            to,
            old.getVersion(),
            old.getMinVersion(),
            name,
            old.maxDoc(),
            old.getUseCompoundFile(),
            old.getHasBlocks(),
            codec,
            old.getDiagnostics(),
            old.getId(),
            old.getAttributes(),
            old.getIndexSort());

    TrackingDirectoryWrapper written = new TrackingDirectoryWrapper(to);
    if (old.getUseCompoundFile()) {
      try (Directory compound = codec.compoundFormat().getCompoundReader(old.dir, old)) {
        copyUnchanged(compound, List.of(compound.listAll()), written, name);
      }
    } else {
      copyUnchanged(old.dir, old.files(), written, name);
    }
    FieldInfos fields = writeDocValues(segment, info, written);
    codec.fieldInfosFormat().write(written, info, "", fields, IOContext.DEFAULT);
    info.setFiles(written.getCreatedFiles());
    if (old.getUseCompoundFile()) {
      pack(info);
    }
    codec.segmentInfoFormat().write(to, info, IOContext.DEFAULT);

    List<String> liveDocs = new ArrayList<>();
    codec.liveDocsFormat().files(commit, liveDocs);
    copyUnchanged(old.dir, liveDocs, to, name);
    return new SegmentCommitInfo(
        info,
        commit.getDelCount(),
        commit.getSoftDelCount(),
        commit.getDelGen(),
        NO_GENERATION,
        NO_GENERATION,
        StringHelper.randomId());
  }

  private static void copyUnchanged(
      Directory from, Iterable<String> files, Directory target, String name) throws IOException {
    for (String file : files) {
      if (!file.matches(".*\\.(si|fnm|dv.)")) {
        target.copyFrom(
            from, file, name + IndexFileNames.stripSegmentName(file), IOContext.DEFAULT);
      }
    }
  }

  /** Returns the fields, whose attributes now say where their doc values are. */
  private FieldInfos writeDocValues(SegmentReader segment, SegmentInfo info, Directory target)
      throws IOException {
    List<FieldInfo> copies = new ArrayList<>();
    segment.getFieldInfos().forEach(field -> copies.add(withoutDocValuesFiles(field)));
    FieldInfos fields = new FieldInfos(copies.toArray(FieldInfo[]::new));
    SegmentWriteState state =
        new SegmentWriteState(InfoStream.NO_OUTPUT, target, info, fields, null, IOContext.DEFAULT);
    DocValuesProducer values = segment.getDocValuesReader();
    try (DocValuesConsumer consumer = format.fieldsConsumer(state)) {
      for (FieldInfo field : fields) {
        // A field can have a doc-values type, yet nothing written in this segment.
        if (segment.getFieldInfos().fieldInfo(field.number).getAttribute(PER_FIELD_FORMAT_KEY)
            != null) {
          switch (field.getDocValuesType()) {
            case NUMERIC -> consumer.addNumericField(field, values);
            case SORTED_NUMERIC -> consumer.addSortedNumericField(field, values);
            case SORTED -> consumer.addSortedField(field, values);
            case SORTED_SET -> consumer.addSortedSetField(field, values);
            case BINARY -> consumer.addBinaryField(field, values);
            case NONE -> {}
          }
        }
        progress.accept(info.maxDoc());
      }
    }
    return fields;
  }

  private static FieldInfo withoutDocValuesFiles(FieldInfo field) {
    Map<String, String> attributes = new HashMap<>(field.attributes());
    attributes.remove(PER_FIELD_FORMAT_KEY);
    attributes.remove(PER_FIELD_SUFFIX_KEY);
    attributes.keySet().removeIf(key -> key.startsWith(RangeSecondaryDocValuesFormat.NAME + "."));
    return new FieldInfo(
        field.name,
        field.number,
        field.hasTermVectors(),
        field.omitsNorms(),
        field.hasPayloads(),
        field.getIndexOptions(),
        field.getDocValuesType(),
        field.docValuesSkipIndexType(),
        NO_GENERATION,
        attributes,
        field.getPointDimensionCount(),
        field.getPointIndexDimensionCount(),
        field.getPointNumBytes(),
        field.getVectorDimension(),
        field.getVectorEncoding(),
        field.getVectorSimilarityFunction(),
        field.isSoftDeletesField(),
        field.isParentField());
  }

  /** Replaces the segment's files by a compound file. */
  private void pack(SegmentInfo info) throws IOException {
    Set<String> loose = new HashSet<>(info.files());
    TrackingDirectoryWrapper packed = new TrackingDirectoryWrapper(to);
    info.getCodec().compoundFormat().write(packed, info, IOContext.DEFAULT);
    info.setFiles(packed.getCreatedFiles());
    for (String file : loose) {
      to.deleteFile(file);
    }
  }
}
