package io.rangesecondary.cli.csv;

import java.net.InetAddress;
import java.time.Instant;
import java.util.Locale;
import org.apache.lucene.document.InetAddressPoint;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/** The types of column. Each turns its values into keys: bytes that sort as the values do. */
public enum ColumnType {
  LONG,
  DOUBLE,
  /** Milliseconds since 1970. */
  DATE,
  IP,
  KEYWORD;

  BytesRef key(Object value) {
    return switch (this) {
      case LONG -> longKey((Long) value);
      case DOUBLE -> longKey(NumericUtils.doubleToSortableLong(((Number) value).doubleValue()));
      case DATE -> longKey(((Instant) value).toEpochMilli());
      case IP -> new BytesRef(InetAddressPoint.encode((InetAddress) value));
      case KEYWORD -> new BytesRef((String) value);
    };
  }

  private static BytesRef longKey(long value) {
    byte[] bytes = new byte[Long.BYTES];
    NumericUtils.longToSortableBytes(value, bytes, 0);
    return new BytesRef(bytes);
  }

  /** Returns the value of a key of a long or date column. */
  public static long asLong(BytesRef key) {
    return NumericUtils.sortableBytesToLong(key.bytes, key.offset);
  }

  /** Returns the value of a key of a double column. */
  public static double asDouble(BytesRef key) {
    return NumericUtils.sortableLongToDouble(asLong(key));
  }

  /** Returns the value of a key of an IP column. */
  public static InetAddress asAddress(BytesRef key) {
    return InetAddressPoint.decode(BytesRef.deepCopyOf(key).bytes);
  }

  /** Returns the value of a key as text. */
  public String show(BytesRef key) {
    return switch (this) {
      case LONG -> Long.toString(asLong(key));
      case DOUBLE -> Double.toString(asDouble(key));
      case DATE -> Instant.ofEpochMilli(asLong(key)).toString();
      case IP -> asAddress(key).getHostAddress();
      case KEYWORD -> key.utf8ToString();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
