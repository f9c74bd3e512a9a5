/** Fast range filters for Lucene, from Pagh and Rao's secondary index. */
module io.rangesecondary {
  requires transitive org.apache.lucene.core;
  requires transitive roaringbitmap;
  requires static org.jspecify;

  exports io.rangesecondary;

  provides org.apache.lucene.codecs.DocValuesFormat with
      io.rangesecondary.RangeSecondaryDocValuesFormat;
}
