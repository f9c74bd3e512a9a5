package io.rangesecondary.counting;

import java.io.IOException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;

/** Counts every byte that is read from any file, through clones and slices too. */
public final class CountingDirectory extends FilterDirectory {
  private long bytes;

  /** Counts the reads from {@code in}, which must all come from one thread. */
  public CountingDirectory(Directory in) {
    super(in);
  }

  /** Returns the bytes that were read since the last call. */
  public long take() {
    long taken = bytes;
    bytes = 0;
    return taken;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    return new Input(in.openInput(name, context));
  }

  /** All other ways of reading come down to these two. */
  private final class Input extends FilterIndexInput {
    Input(IndexInput in) {
      super(in.toString(), in);
    }

    @Override
    public byte readByte() throws IOException {
      bytes++;
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] target, int offset, int length) throws IOException {
      bytes += length;
      in.readBytes(target, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Input(in.slice(description, offset, length));
    }

    @Override
    public IndexInput clone() {
      return new Input(in.clone());
    }
  }
}
