package io.rangesecondary.engine.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Made-up documents of one segment, which an aggregator counts as it would the real ones. */
public final class Rows {
  /**
   * A row's values in one field: {@code first}, and then {@code rest} until there are {@code size}.
   */
  record Cell(String field, long first, long rest, int size) {}

  /** One document. In a keyword field it has the value of the real document of its number. */
  public static final class Row {
    final int doc;
    final int weight;
    private final List<Cell> cells = new ArrayList<>(2);

    private Row(int doc, int weight) {
      this.doc = doc;
      this.weight = weight;
    }

    /** Gives the row one raw value in a field, in place of any that it had. */
    public Row put(String field, long value) {
      return put(new Cell(field, value, value, 1));
    }

    /** Gives the row two raw values in a field, in place of any that it had. */
    public Row put(String field, long low, long high) {
      return put(new Cell(field, low, high, 2));
    }

    private Row put(Cell cell) {
      cells.remove(cell(cell.field()));
      cells.add(cell);
      return this;
    }

    /** Gives the row so many values in a field of any kind. They may be counted, but not read. */
    public Row putCount(String field, int values) {
      return put(new Cell(field, 0, 0, values));
    }

    @Nullable Cell cell(String field) {
      for (Cell cell : cells) {
        if (cell.field().equals(field)) {
          return cell;
        }
      }
      return null;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** Starts with none. */
  public Rows() {}

  /** Adds a row that stands for {@code weight} documents, under a number that no other row has. */
  public Row add(int doc, int weight) {
    Row row = new Row(doc, weight);
    rows.add(row);
    return row;
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  Row[] inDocumentOrder() {
    Row[] sorted = rows.toArray(Row[]::new);
    Arrays.sort(sorted, Comparator.comparingInt(row -> row.doc));
    return sorted;
  }
}
