package io.rangesecondary.cli.csv;

import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.ByteBlockPool;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.IntsRefBuilder;

/** A column before it has a type. Each different text is stored, and later parsed, only once. */
final class TextColumn {
  private final String name;
  private final BytesRefHash texts;
  private final IntsRefBuilder rows = new IntsRefBuilder();
  private final BytesRefBuilder scratch = new BytesRefBuilder();
  private int[] counts = new int[0];
  private long[] firstLines = new long[0];

  TextColumn(String name, ByteBlockPool pool) {
    this.name = name;
    texts = new BytesRefHash(pool);
  }

  void add(String cell, long line) {
    if (cell.isEmpty()) {
      rows.append(Column.MISSING);
      return;
    }
    scratch.copyChars(cell);
    int id;
    try {
      id = texts.add(scratch.get());
    } catch (BytesRefHash.MaxBytesLengthExceededException e) {
      throw new UserError(
          "line "
              + line
              + ", column "
              + Text.quote(name)
              + ": a cell of "
              + Text.count(scratch.length(), "byte")
              + " is too long for Lucene's doc values. Leave the column out with --columns.");
    }
    if (id < 0) {
      id = -id - 1;
    } else {
      counts = ArrayUtil.grow(counts, id + 1);
      firstLines = ArrayUtil.grow(firstLines, id + 1);
      firstLines[id] = line;
    }
    counts[id]++;
    rows.append(id);
  }

  String name() {
    return name;
  }

  /** Returns the number of different texts. They are numbered in the order of the file. */
  int distinct() {
    return texts.size();
  }

  String text(int id) {
    return texts.get(id, new BytesRef()).utf8ToString();
  }

  /** Returns the number of rows that have a text. */
  int count(int id) {
    return counts[id];
  }

  long firstLine(int id) {
    return firstLines[id];
  }

  /** Returns the start of a message about a text: where it first stands, and what it is. */
  String cite(int id) {
    return "line " + firstLines[id] + ", column " + Text.quote(name) + ": " + Text.quote(text(id));
  }

  int rows() {
    return rows.length();
  }

  /** Returns the number of a row's text, or {@link Column#MISSING}. */
  int id(int row) {
    return rows.intAt(row);
  }
}
