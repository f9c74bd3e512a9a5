package io.rangesecondary.benchmarks.peers;

import io.rangesecondary.RangeSecondaryQuery;
import io.rangesecondary.benchmarks.data.Bounds;
import io.rangesecondary.benchmarks.data.Data;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.InetAddressPoint;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.util.BytesRef;

/** How each type of value is indexed and queried by each peer. */
public enum Kind {
  NUMBER,
  KEYWORD,
  ADDRESS;

  public BytesRef bytes(String value) {
    return this == ADDRESS
        ? new BytesRef(InetAddressPoint.encode(address(value)))
        : new BytesRef(value);
  }

  private static InetAddress address(String literal) {
    // In brackets, a bad literal is an error and never a look-up.
    String bracketed = "[" + (literal.contains(":") ? "" : "::ffff:") + literal + "]";
    try {
      return InetAddress.getAllByName(bracketed)[0];
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("not an IP address: " + literal, e);
    }
  }

  /** Adds a value to a document. */
  public void add(List<Field> doc, Peer peer, String field, long key, Data data) {
    if (this == NUMBER) {
      doc.add(
          switch (peer) {
            case STOCK -> new LongField(field, key, Field.Store.NO);
            case SKIP_INDEX -> SortedNumericDocValuesField.indexedField(field, key);
            default -> new SortedNumericDocValuesField(field, key);
          });
      return;
    }
    String value = data.text().apply(key);
    if (peer == Peer.STOCK && this == KEYWORD) {
      doc.add(new KeywordField(field, value, Field.Store.NO));
    } else if (peer == Peer.SKIP_INDEX) {
      doc.add(SortedSetDocValuesField.indexedField(field, bytes(value)));
    } else {
      doc.add(new SortedSetDocValuesField(field, bytes(value)));
      if (peer == Peer.STOCK) {
        doc.add(new InetAddressPoint(field, address(value)));
      }
    }
  }

  public Query stock(String field, Bounds range) {
    return switch (this) {
      case NUMBER -> LongField.newRangeQuery(field, range.lowKey(), range.highKey());
      case KEYWORD -> TermRangeQuery.newStringRange(field, range.low(), range.high(), true, true);
      case ADDRESS ->
          InetAddressPoint.newRangeQuery(field, address(range.low()), address(range.high()));
    };
  }

  public Query docValues(String field, Bounds range) {
    return this == NUMBER
        ? SortedNumericDocValuesField.newSlowRangeQuery(field, range.lowKey(), range.highKey())
        : SortedSetDocValuesField.newSlowRangeQuery(
            field, bytes(range.low()), bytes(range.high()), true, true);
  }

  public RangeSecondaryQuery ours(String field, Bounds range) {
    return switch (this) {
      case NUMBER -> RangeSecondaryQuery.newLongRange(field, range.lowKey(), range.highKey());
      case KEYWORD ->
          RangeSecondaryQuery.newStringRange(field, range.low(), range.high(), true, true);
      case ADDRESS ->
          RangeSecondaryQuery.newInetAddressRange(
              field, address(range.low()), address(range.high()));
    };
  }
}
