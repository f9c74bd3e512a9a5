package io.rangesecondary.pairs;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BitUtil;

/** Runs of (value, offset in a block) pairs, each sorted by value, kept in a {@link Spill}. */
public final class SortedRuns implements Closeable {
  /** Pairs that are stored together, values first. Each open run buffers this many. */
  private static final int CHUNK = 256;

  private static final int PAIR_BYTES = Long.BYTES + Short.BYTES;

  private record Run(long pointer, int size) {}

  private final Spill spill;
  private final List<Run> runs = new ArrayList<>();
  private final byte[] values = new byte[CHUNK * Long.BYTES];
  private final byte[] offsets = new byte[CHUNK * Short.BYTES];
  private int buffered;
  private long runStart;

  public SortedRuns(SegmentWriteState state) {
    spill = new Spill(state);
  }

  /** Adds a pair to the current run. */
  public void add(long value, int offset) throws IOException {
    BitUtil.VH_LE_LONG.set(values, buffered * Long.BYTES, value);
    BitUtil.VH_LE_SHORT.set(offsets, buffered * Short.BYTES, (short) offset);
    if (++buffered == CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    spill.write(values, buffered * Long.BYTES);
    spill.write(offsets, buffered * Short.BYTES);
    buffered = 0;
  }

  void finishRun() throws IOException {
    flush();
    runs.add(new Run(runStart, Math.toIntExact((spill.size() - runStart) / PAIR_BYTES)));
    runStart = spill.size();
  }

  public int size() {
    return runs.size();
  }

  /** Returns a cursor on the first pair of a run. No run can be added afterwards. */
  public Cursor open(int run) throws IOException {
    return new Cursor(spill.input(), run, runs.get(run));
  }

  public Cursor[] openAll() throws IOException {
    Cursor[] cursors = new Cursor[size()];
    for (int run = 0; run < cursors.length; run++) {
      cursors[run] = open(run);
    }
    return cursors;
  }

  @Override
  public void close() throws IOException {
    spill.close();
  }

  /** Walks one run. */
  public static final class Cursor {
    /** The run's number. */
    public final int run;

    private final IndexInput in;
    private final long[] values;
    private final byte[] offsets;
    private long pointer;
    private int unread;
    private int buffered;
    private int index;

    private Cursor(IndexInput in, int number, Run run) throws IOException {
      this.in = in;
      this.run = number;
      pointer = run.pointer;
      unread = run.size;
      values = new long[Math.clamp(run.size, 1, CHUNK)];
      offsets = new byte[values.length * Short.BYTES];
      refill();
    }

    public boolean hasPair() {
      return buffered > 0;
    }

    /** Returns the pair's value, or after the last pair, {@link Long#MAX_VALUE}. */
    public long value() {
      return values[index];
    }

    public int offset() {
      return Short.toUnsignedInt((short) BitUtil.VH_LE_SHORT.get(offsets, index * Short.BYTES));
    }

    public void advance() throws IOException {
      if (++index == buffered) {
        refill();
      }
    }

    private void refill() throws IOException {
      index = 0;
      buffered = Math.min(CHUNK, unread);
      if (buffered == 0) {
        values[0] = Long.MAX_VALUE;
        return;
      }
      in.seek(pointer);
      in.readLongs(values, 0, buffered);
      in.readBytes(offsets, 0, buffered * Short.BYTES);
      pointer = in.getFilePointer();
      unread -= buffered;
    }
  }
}
