package io.rangesecondary.cli.compare;

import io.rangesecondary.cli.csv.Column;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;

/** Searches of one kind, which make one line of the report. */
interface Trial {
  /** The number of searches of each kind. */
  int SIZE = 8;

  String name();

  /** Returns the filters of its searches. */
  Workload under();

  /** Returns the columns that it searches. */
  List<Column> columns();

  /** Holds both sides' answers against a scan of the rows. */
  Agreement check(IndexSearcher stock, IndexSearcher secondary) throws IOException;

  /** Returns what is to be timed. */
  List<Race> races(IndexSearcher stock, IndexSearcher secondary);
}
