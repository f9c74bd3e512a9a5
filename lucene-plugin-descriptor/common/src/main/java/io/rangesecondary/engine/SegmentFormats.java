package io.rangesecondary.engine;

import io.rangesecondary.RangeSecondaryDocValuesFormat;
import java.io.IOException;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;

/** Tells from a segment's field infos which of its fields are in our format. */
public final class SegmentFormats {
  private SegmentFormats() {}

  /** Returns whether a commit cannot be read without the plugin. */
  public static boolean needsPlugin(IndexCommit commit) throws IOException {
    for (SegmentCommitInfo segment :
        SegmentInfos.readCommit(commit.getDirectory(), commit.getSegmentsFileName(), 0)) {
      if (differs(segment.info, field -> false)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a segment's fields in our format are other than the {@code wanted} ones. */
  static boolean differs(SegmentInfo segment, Predicate<String> wanted) throws IOException {
    for (FieldInfo field : fieldInfos(segment)) {
      String format = field.getAttribute(PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY);
      if (field.getDocValuesType() != DocValuesType.NONE
          && RangeSecondaryDocValuesFormat.NAME.equals(format) != wanted.test(field.name)) {
        return true;
      }
    }
    return false;
  }

  /** The first generation is enough: the engines update doc values only for soft deletes. */
  private static FieldInfos fieldInfos(SegmentInfo segment) throws IOException {
    Codec codec = segment.getCodec();
    if (!segment.getUseCompoundFile()) {
      return codec.fieldInfosFormat().read(segment.dir, segment, "", IOContext.READONCE);
    }
    try (Directory compound = codec.compoundFormat().getCompoundReader(segment.dir, segment)) {
      return codec.fieldInfosFormat().read(compound, segment, "", IOContext.READONCE);
    }
  }
}
