package io.rangesecondary.cli.csv;

/** What a quote at the start of a cell means. */
enum Quotes {
  /** It encloses the cell, which may then hold delimiters and line ends, as in RFC 4180. */
  CSV,

  /** Nothing: it is text like any other, as in most files with tabs. */
  TEXT
}
