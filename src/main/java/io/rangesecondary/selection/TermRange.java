package io.rangesecondary.selection;

import io.rangesecondary.tree.Intervals;
import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A range of terms, in the order of their unsigned bytes.
 *
 * @param lower the lower bound, or null if that side is open
 * @param upper the upper bound, or null if that side is open
 * @param includeLower whether the lower bound matches
 * @param includeUpper whether the upper bound matches
 */
public record TermRange(
    @Nullable BytesRef lower,
    @Nullable BytesRef upper,
    boolean includeLower,
    boolean includeUpper) {
  /** Copies the bounds, which callers may reuse. */
  public TermRange {
    lower = lower == null ? null : BytesRef.deepCopyOf(lower);
    upper = upper == null ? null : BytesRef.deepCopyOf(upper);
    includeLower |= lower == null;
    includeUpper |= upper == null;
  }

  Intervals ordinals(SortedSetDocValues terms) throws IOException {
    long low = 0;
    if (lower != null) {
      long found = terms.lookupTerm(lower);
      low = found < 0 ? -1 - found : includeLower ? found : found + 1;
    }
    long high = terms.getValueCount() - 1;
    if (upper != null) {
      long found = terms.lookupTerm(upper);
      high = found < 0 ? -2 - found : includeUpper ? found : found - 1;
    }
    return Intervals.of(low, high);
  }

  String format(Function<BytesRef, String> bound) {
    return (includeLower ? "[" : "{")
        + (lower == null ? "*" : bound.apply(lower))
        + " TO "
        + (upper == null ? "*" : bound.apply(upper))
        + (includeUpper ? "]" : "}");
  }
}
