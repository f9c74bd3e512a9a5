package io.rangesecondary.nodes;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;

/**
 * One field of {@link Logs}, held in memory for brute force. Every value is a long that sorts as
 * the field does: milliseconds for a date, cents for a double, and a number for a keyword.
 */
final class LogColumn {
  final String name;
  final String type;
  private final int[] starts;
  private long[] values;

  /** Takes each document's values, of which there may be none. */
  LogColumn(String name, String type, int documents, IntFunction<long[]> generator) {
    this.name = name;
    this.type = type;
    starts = new int[documents + 1];
    values = new long[documents];
    for (int doc = 0; doc < documents; doc++) {
      long[] own = generator.apply(doc);
      Arrays.sort(own);
      starts[doc + 1] = starts[doc] + own.length;
      if (starts[doc + 1] > values.length) {
        values = Arrays.copyOf(values, 2 * starts[doc + 1]);
      }
      System.arraycopy(own, 0, values, starts[doc], own.length);
    }
  }

  int count(int doc) {
    return starts[doc + 1] - starts[doc];
  }

  /** Returns a document's value of the given rank. */
  long value(int doc, int rank) {
    return values[starts[doc] + rank];
  }

  boolean anyMatch(int doc, LongPredicate test) {
    for (int i = starts[doc]; i < starts[doc + 1]; i++) {
      if (test.test(values[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the value that lies at a share, below 1, of the way through the documents. */
  long valueAt(double share) {
    return values[(int) (share * starts[starts.length - 1])];
  }

  boolean isKeyword() {
    return type.equals("keyword");
  }

  /** Returns a value as an aggregation of numbers sees it. */
  double number(long value) {
    return type.equals("double") ? value / 100.0 : value;
  }

  /** Returns a value as requests and responses spell it. */
  String json(long value) {
    return switch (type) {
      case "keyword" -> "\"" + name + (1000 + value) + "\"";
      case "double" -> Double.toString(number(value));
      default -> Long.toString(value);
    };
  }
}
