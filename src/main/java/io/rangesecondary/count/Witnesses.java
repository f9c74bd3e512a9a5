package io.rangesecondary.count;

import io.rangesecondary.matches.Matches;
import io.rangesecondary.matches.SegmentField;
import java.io.IOException;
import java.util.Arrays;

/** Finds a document for each of some values. */
public final class Witnesses {
  private Witnesses() {}

  /** Returns for each ascending value a document that has it, which may be deleted, or else -1. */
  public static int[] of(SegmentField field, long[] values) throws IOException {
    int[] found = new int[values.length];
    Arrays.fill(found, -1);
    Matches all = Matches.all(field.maxDoc());
    int[] missing = {values.length};
    for (int block = 0; block < all.blocks() && missing[0] > 0; block++) {
      field.read(
          all,
          block,
          (docs, read, size) -> {
            for (int i = 0; i < size && missing[0] > 0; i++) {
              int index = Arrays.binarySearch(values, read[i]);
              if (index >= 0 && found[index] < 0) {
                found[index] = docs[i];
                missing[0]--;
              }
            }
          });
    }
    return found;
  }
}
