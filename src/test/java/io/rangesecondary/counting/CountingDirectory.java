package io.rangesecondary.counting;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Counts every byte and page that is read from any file, through clones and slices too. */
public final class CountingDirectory extends FilterDirectory {
  /** The size of a page. */
  public static final int PAGE_BYTES = 4 << 10;

  private static final int PAGES_PER_STRETCH = 32;

  private final Map<String, BitSet> pages = new HashMap<>();
  private long bytes;
  private int faults;

  /**
   * What was read.
   *
   * @param bytes the bytes, each as often as it was read
   * @param pages the different 4 KiB pages that were read or prefetched
   * @param stretches the aligned stretches of 128 KiB that those lie in
   * @param faults the pages that were read without being prefetched first
   */
  public record Reads(long bytes, int pages, int stretches, int faults) {}

  /** Counts the reads from {@code in}, which must all come from one thread. */
  public CountingDirectory(Directory in) {
    super(in);
  }

  /** Returns the bytes that were read since the last call. */
  public long take() {
    return takeReads().bytes;
  }

  /** Returns what was read since the last call. */
  public Reads takeReads() {
    int pageCount = 0;
    int stretches = 0;
    for (BitSet touched : pages.values()) {
      pageCount += touched.cardinality();
      stretches += (int) touched.stream().map(page -> page / PAGES_PER_STRETCH).distinct().count();
      touched.clear();
    }
    Reads reads = new Reads(bytes, pageCount, stretches, faults);
    bytes = 0;
    faults = 0;
    return reads;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return new Input(
        in.openInput(name, context), pages.computeIfAbsent(name, file -> new BitSet()), 0);
  }

  /** All other ways of reading come down to these two. */
  private final class Input extends FilterIndexInput {
    private final BitSet touched;
    private final long start;

    Input(IndexInput in, BitSet touched, long start) {
      super(in.toString(), in);
      this.touched = touched;
      this.start = start;
    }

    private int page(long offset) {
      return (int) ((start + offset) / PAGE_BYTES);
    }

    private void count(int length) {
      bytes += length;
      long offset = in.getFilePointer();
      for (int page = page(offset); length > 0 && page <= page(offset + length - 1); page++) {
        faults += touched.get(page) ? 0 : 1;
        touched.set(page);
      }
    }

    @Override
    public byte readByte() throws IOException {
      count(1);
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
      count(length);
      in.readBytes(target, offset, length);
    }

    @Override
    public void prefetch(long offset, long length) throws IOException {
      Objects.checkFromIndexSize(offset, length, length());
      if (length > 0) {
        touched.set(page(offset), page(offset + length - 1) + 1);
      }
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Input(in.slice(description, offset, length), touched, start + offset);
    }

    @Override
    public IndexInput clone() {
      return new Input(in.clone(), touched, start);
    }
  }
}
