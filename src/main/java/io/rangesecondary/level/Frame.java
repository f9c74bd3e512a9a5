package io.rangesecondary.level;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.packed.PackedInts;

/** An array of numbers, stored as their minimum and bit-packed distances from it. */
final class Frame {
  /** Numbers that are decoded at a time. */
  static final int CHUNK = 256;

  /** This many numbers always end on a byte boundary. */
  private static final int GROUP = Byte.SIZE;

  private Frame() {}

  private static int bytes(int count, int width) {
    return Math.ceilDiv(count, GROUP) * width;
  }

  /** Appends frames to a file. */
  static final class Writer {
    private final IndexOutput out;
    private final long[] chunk = new long[CHUNK];
    private final byte[] packed = new byte[CHUNK * Long.BYTES];

    Writer(IndexOutput out) {
      this.out = out;
    }

    /** Writes {@code values[from, to)}, and returns where they start. */
    long write(long[] values, int from, int to) throws IOException {
      long pointer = out.getFilePointer();
      long min = from < to ? values[from] : 0;
      long max = min;
      for (int i = from; i < to; i++) {
        min = Math.min(min, values[i]);
        max = Math.max(max, values[i]);
      }
      int width = Long.SIZE - Long.numberOfLeadingZeros(max - min);
      out.writeByte((byte) width);
      out.writeZLong(min);
      if (width > 0) {
        PackedInts.Encoder encoder =
            PackedInts.getEncoder(PackedInts.Format.PACKED, PackedInts.VERSION_CURRENT, width);
        for (int start = from; start < to; start += CHUNK) {
          int count = Math.min(CHUNK, to - start);
          for (int i = 0; i < count; i++) {
            chunk[i] = values[start + i] - min;
          }
          Arrays.fill(chunk, count, Math.ceilDiv(count, GROUP) * GROUP, 0L);
          int length = bytes(count, width);
          encoder.encode(chunk, 0, packed, 0, length / encoder.byteBlockCount());
          out.writeBytes(packed, length);
        }
      }
      return pointer;
    }
  }

  /** Reads one frame at a time, a chunk at a time. */
  static final class Reader {
    private final IndexInput in;
    private final long[] chunk = new long[CHUNK];
    private byte[] packed = BytesRef.EMPTY_BYTES;
    private long start;
    private long min;
    private int width;
    private int size;

    Reader(IndexInput in) {
      this.in = in;
    }

    /** Moves to the frame of {@code size} numbers at {@code pointer}. */
    void open(long pointer, int size) throws IOException {
      in.seek(pointer);
      this.size = size;
      width = in.readByte();
      if (width < 0 || width > Long.SIZE) {
        throw new CorruptIndexException("invalid number width: " + width, in);
      }
      min = in.readZLong();
      start = in.getFilePointer();
    }

    /** Returns where the frame ends. */
    long end() {
      return start + bytes(size, width);
    }

    /** Returns the numbers from {@code index * CHUNK} on, in an array that the next call reuses. */
    long[] chunk(int index) throws IOException {
      int count = Math.min(CHUNK, size - index * CHUNK);
      if (width == 0) {
        Arrays.fill(chunk, 0, count, min);
        return chunk;
      }
      int length = bytes(count, width);
      if (packed.length < length) {
        packed = new byte[bytes(CHUNK, width)];
      }
      in.seek(start + (long) index * bytes(CHUNK, width));
      in.readBytes(packed, 0, length);
      PackedInts.Decoder decoder =
          PackedInts.getDecoder(PackedInts.Format.PACKED, PackedInts.VERSION_CURRENT, width);
      decoder.decode(packed, 0, chunk, 0, length / decoder.byteBlockCount());
      for (int i = 0; i < count; i++) {
        chunk[i] += min;
      }
      return chunk;
    }
  }
}
