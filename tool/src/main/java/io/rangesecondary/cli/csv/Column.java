package io.rangesecondary.cli.csv;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefHash;
import org.jspecify.annotations.Nullable;

/** A typed column: its different values in order, and the ordinal of each row's value. */
public final class Column {
  /** The ordinal of a row without a value. */
  public static final int MISSING = -1;

  private final String name;
  private final ColumnType type;
  private final int[] ordinals;

  /** The keys in order, end to end. */
  private final byte[] keyBytes;

  private final int[] keyStarts;

  /** For each ordinal, the number of rows whose value is no greater. */
  private final int[] rowsUpTo;

  /** Builds a column from the value of each different text, which is null if it stands for none. */
  Column(TextColumn text, ColumnType type, IntFunction<@Nullable Object> values) {
    this.name = text.name();
    this.type = type;
    BytesRefHash keys = new BytesRefHash();
    int[] keyOfText = new int[text.distinct()];
    for (int id = 0; id < keyOfText.length; id++) {
      Object value = values.apply(id);
      if (value == null) {
        keyOfText[id] = MISSING;
      } else {
        int key = keys.add(type.key(value));
        keyOfText[id] = key < 0 ? -key - 1 : key;
      }
    }
    int[] keyOfOrdinal = Arrays.copyOf(keys.sort(), keys.size());
    int[] ordinalOfKey = new int[keyOfOrdinal.length];
    BytesRefBuilder sorted = new BytesRefBuilder();
    keyStarts = new int[keyOfOrdinal.length + 1];
    for (int ordinal = 0; ordinal < keyOfOrdinal.length; ordinal++) {
      ordinalOfKey[keyOfOrdinal[ordinal]] = ordinal;
      sorted.append(keys.get(keyOfOrdinal[ordinal], new BytesRef()));
      keyStarts[ordinal + 1] = sorted.length();
    }
    keyBytes = sorted.bytes();
    ordinals = new int[text.rows()];
    rowsUpTo = new int[keyOfOrdinal.length];
    for (int row = 0; row < ordinals.length; row++) {
      int key = text.id(row) == MISSING ? MISSING : keyOfText[text.id(row)];
      ordinals[row] = key == MISSING ? MISSING : ordinalOfKey[key];
      if (key != MISSING) {
        rowsUpTo[ordinals[row]]++;
      }
    }
    Arrays.parallelPrefix(rowsUpTo, Integer::sum);
  }

  public String name() {
    return name;
  }

  public ColumnType type() {
    return type;
  }

  public int rows() {
    return ordinals.length;
  }

  /** Returns the number of rows that have a value. */
  public int filled() {
    return rowsUpTo.length == 0 ? 0 : rowsUpTo[rowsUpTo.length - 1];
  }

  /** Returns the number of different values. */
  public int distinct() {
    return rowsUpTo.length;
  }

  /** Returns the ordinal of a row's value, or {@link #MISSING}. */
  public int ordinal(int row) {
    return ordinals[row];
  }

  /** Returns the ordinal of the value that {@code rank} rows come before, in sorted order. */
  public int ordinalAtRank(int rank) {
    int found = Arrays.binarySearch(rowsUpTo, rank + 1);
    return found < 0 ? -found - 1 : found;
  }

  /** Returns a value in the form that {@link ColumnType} reads. */
  public BytesRef key(int ordinal) {
    return new BytesRef(keyBytes, keyStarts[ordinal], keyStarts[ordinal + 1] - keyStarts[ordinal]);
  }
}
