package io.rangesecondary.cli.csv;

import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The texts of a column that stand for a value, as opposed to "n/a". */
final class Cells {
  private final TextColumn text;
  private final BitSet ids = new BitSet();

  Cells(TextColumn text) {
    this.text = text;
    IntStream.range(0, text.distinct())
        .filter(id -> !Spellings.isNoValue(text.text(id)))
        .forEach(ids::set);
  }

  TextColumn text() {
    return text;
  }

  /** Returns the texts' numbers, in the order of the file. */
  IntStream ids() {
    return ids.stream();
  }

  Stream<String> texts() {
    return ids().mapToObj(text::text);
  }

  /** Returns the number of rows that have one of these texts. */
  int filled() {
    return ids().map(text::count).sum();
  }

  /** Returns the number of the first text that passes a test, or -1. */
  int find(Predicate<String> test) {
    return ids().filter(id -> test.test(text.text(id))).findFirst().orElse(-1);
  }
}
