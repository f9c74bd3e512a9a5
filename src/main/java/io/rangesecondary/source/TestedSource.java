package io.rangesecondary.source;

import io.rangesecondary.tree.Blocks;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The documents of a source that pass every one of some tests. */
public final class TestedSource extends BlockSource {
  private final BlockSource source;
  private final List<DocTest> tests;

  private TestedSource(BlockSource source, List<DocTest> tests) {
    super(source.maxDoc);
    this.source = source;
    this.tests = tests;
  }

  /** Takes the tests in the order in which they are to run. */
  public static BlockSource of(BlockSource source, List<DocTest> tests) {
    return tests.isEmpty() ? source : new TestedSource(source, tests);
  }

  @Override
  public long cost() {
    return source.cost();
  }

  @Override
  public long work() {
    return source.work();
  }

  @Override
  public void prefetch() throws IOException {
    source.prefetch();
  }

  @Override
  public int fill(int block, long[] words) throws IOException {
    int base = block << Blocks.SHIFT;
    int end = base + Blocks.size(maxDoc, block);
    for (DocTest test : tests) {
      if (test.rulesOut(base, end)) {
        return 0;
      }
    }
    int count = source.fill(block, words);
    if (count == 0) {
      return 0;
    } else if (count == end - base) {
      Blocks.fill(words, count);
    }
    for (DocTest test : tests) {
      test.retain(words, base, end);
    }
    return UNKNOWN;
  }

  @Override
  public int @Nullable [] fewDocs() throws IOException {
    int[] docs = source.fewDocs();
    if (docs == null) {
      return null;
    }
    for (DocTest test : tests) {
      docs = retain(docs, test);
    }
    return docs;
  }

  /** Returns the documents that pass a test. Overwrites its argument. */
  static int[] retain(int[] docs, DocTest test) throws IOException {
    int size = 0;
    for (int doc : docs) {
      if (test.matches(doc)) {
        docs[size++] = doc;
      }
    }
    return Arrays.copyOf(docs, size);
  }
}
