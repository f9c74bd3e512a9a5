package io.rangesecondary.codec;

import io.rangesecondary.column.FieldStructure;
import io.rangesecondary.column.StructureRequest;
import io.rangesecondary.column.StructuredNumeric;
import io.rangesecondary.column.StructuredSorted;
import io.rangesecondary.column.StructuredSortedNumeric;
import io.rangesecondary.column.StructuredSortedSet;
import io.rangesecondary.store.FieldEntry;
import io.rangesecondary.store.StoredTree;
import io.rangesecondary.store.TreeFiles;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Reads standard doc values through a delegate, and attaches each field's structure to them. */
public final class TreeProducer extends DocValuesProducer {
  private final DocValuesProducer delegate;
  private final Map<Integer, FieldStructure> structures;

  /** This generation's files, then the segment's first ones if a tree is there. */
  private final List<TreeFiles> files;

  private final List<Closeable> resources;

  private TreeProducer(
      DocValuesProducer delegate,
      Map<Integer, FieldStructure> structures,
      List<TreeFiles> files,
      List<Closeable> resources) {
    this.delegate = delegate;
    this.structures = structures;
    this.files = files;
    this.resources = resources;
  }

  /** Opens the files of one segment, or of one generation of its doc-values updates. */
  public static TreeProducer open(SegmentReadState state) throws IOException {
    List<Closeable> resources = new ArrayList<>();
    try {
      TreeFiles own =
          new TreeFiles(state.directory, state.segmentInfo, state.segmentSuffix, state.context);
      resources.add(own);
      List<TreeFiles> files = new ArrayList<>(List.of(own));
      Map<Integer, FieldStructure> structures = new HashMap<>();
      for (Map.Entry<Integer, FieldEntry> field : own.fields().entrySet()) {
        FieldEntry entry = field.getValue();
        if (entry.baseSuffix() != null) {
          TreeFiles base = openBase(state, entry.baseSuffix(), resources);
          files.add(base);
          structures.put(field.getKey(), structure(baseTree(base, field.getKey()), own, entry));
        } else if (entry.tree() != null) {
          structures.put(field.getKey(), structure(own.tree(entry.tree()), own, entry));
        }
      }
      DocValuesProducer delegate =
          DocValuesFormat.forName(own.delegateName()).fieldsProducer(state);
      resources.add(delegate);
      return new TreeProducer(delegate, structures, files, resources.reversed());
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(resources.reversed());
      throw t;
    }
  }

  private static TreeFiles openBase(
      SegmentReadState state, String suffix, List<Closeable> resources) throws IOException {
    Directory directory = state.segmentInfo.dir;
    Directory compound = TreeFiles.openCompound(state.segmentInfo);
    if (compound != null) {
      resources.add(compound);
      directory = compound;
    }
    TreeFiles base = new TreeFiles(directory, state.segmentInfo, suffix, state.context);
    resources.add(base);
    return base;
  }

  private static StoredTree baseTree(TreeFiles base, int field) throws IOException {
    FieldEntry entry = base.fields().get(field);
    if (entry == null || entry.tree() == null) {
      throw new CorruptIndexException("no tree for updated field " + field, base.dataAt(0));
    }
    return base.tree(entry.tree());
  }

  private static FieldStructure structure(StoredTree tree, TreeFiles own, FieldEntry entry)
      throws IOException {
    FieldEntry.Changes changes = entry.changes();
    return new FieldStructure(
        tree,
        changes == null
            ? null
            : new FieldStructure.Changes(
                changes.size(), own.tree(changes.removed()), own.tree(changes.added())));
  }

  private @Nullable FieldStructure structureToAttach(FieldInfo field) {
    return StructureRequest.isOpen() ? structures.get(field.number) : null;
  }

  TreeFiles ownFiles() {
    return files.getFirst();
  }

  @Override
  public NumericDocValues getNumeric(FieldInfo field) throws IOException {
    FieldStructure structure = structureToAttach(field);
    NumericDocValues values = delegate.getNumeric(field);
    return structure == null ? values : new StructuredNumeric(values, structure);
  }

  @Override
  public SortedNumericDocValues getSortedNumeric(FieldInfo field) throws IOException {
    FieldStructure structure = structureToAttach(field);
    SortedNumericDocValues values = delegate.getSortedNumeric(field);
    if (structure == null) {
      return values;
    }
    // A singleton has a faster check, so it must stay one.
    NumericDocValues single = DocValues.unwrapSingleton(values);
    return single == null
        ? new StructuredSortedNumeric(values, structure)
        : DocValues.singleton(new StructuredNumeric(single, structure));
  }

  @Override
  public SortedDocValues getSorted(FieldInfo field) throws IOException {
    FieldStructure structure = structureToAttach(field);
    SortedDocValues values = delegate.getSorted(field);
    return structure == null ? values : new StructuredSorted(values, structure);
  }

  @Override
  public SortedSetDocValues getSortedSet(FieldInfo field) throws IOException {
    FieldStructure structure = structureToAttach(field);
    SortedSetDocValues values = delegate.getSortedSet(field);
    if (structure == null) {
      return values;
    }
    SortedDocValues single = DocValues.unwrapSingleton(values);
    return single == null
        ? new StructuredSortedSet(values, structure)
        : DocValues.singleton(new StructuredSorted(single, structure));
  }

  @Override
  public BinaryDocValues getBinary(FieldInfo field) throws IOException {
    return delegate.getBinary(field);
  }

  @Override
  public DocValuesSkipper getSkipper(FieldInfo field) throws IOException {
    return delegate.getSkipper(field);
  }

  @Override
  public DocValuesProducer getMergeInstance() {
    return new TreeProducer(delegate.getMergeInstance(), structures, files, List.of());
  }

  @Override
  public void checkIntegrity() throws IOException {
    delegate.checkIntegrity();
    for (TreeFiles file : files) {
      file.checkIntegrity();
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(resources);
  }

  @Override
  public String toString() {
    return "RangeSecondary(fields=" + structures.size() + ", delegate=" + delegate + ")";
  }
}
