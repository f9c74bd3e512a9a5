package io.rangesecondary.engine.feed;

import io.rangesecondary.engine.feed.Rows.Cell;
import io.rangesecondary.engine.feed.Rows.Row;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** Walks over the rows that have a value in a field, or over all of them. */
final class RowCursor {
  private final Row[] rows;
  private final @Nullable String field;
  private int index;
  private int doc = -1;
  private @Nullable Cell cell;
  private boolean atFirstValue;

  RowCursor(Row[] rows, @Nullable String field) {
    this.rows = rows;
    this.field = field;
  }

  int doc() {
    return doc;
  }

  boolean advanceExact(int target) {
    while (index < rows.length && rows[index].doc < target) {
      index++;
    }
    doc = target;
    return index < rows.length && rows[index].doc == target && load();
  }

  int advance(int target) {
    for (; index < rows.length; index++) {
      if (rows[index].doc >= target && load()) {
        doc = rows[index].doc;
        return doc;
      }
    }
    doc = DocIdSetIterator.NO_MORE_DOCS;
    return doc;
  }

  private boolean load() {
    atFirstValue = true;
    cell = field == null ? null : rows[index].cell(field);
    return field == null || cell != null;
  }

  int weight() {
    return rows[index].weight;
  }

  int valueCount() {
    return cell == null ? 0 : cell.size();
  }

  long nextValue() {
    if (cell == null) {
      throw new IllegalStateException("document " + doc + " has no value in " + field);
    }
    long value = atFirstValue ? cell.first() : cell.rest();
    atFirstValue = false;
    return value;
  }

  int cost() {
    return rows.length;
  }
}
