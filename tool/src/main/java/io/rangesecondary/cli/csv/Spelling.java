package io.rangesecondary.cli.csv;

import org.jspecify.annotations.Nullable;

/** One way to write numbers, dates or addresses. */
interface Spelling {
  /**
   * Returns a cell's value as a Long, Double, Instant or InetAddress, or null if it is not written
   * this way.
   */
  @Nullable Object read(String cell);

  /** Returns what the values are, as in "a number". */
  String noun();

  /** Returns the flag that asks for this spelling. */
  String flag();
}
