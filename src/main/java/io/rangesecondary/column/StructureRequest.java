package io.rangesecondary.column;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * Tells our producer that the caller wants doc values with their structure attached.
 *
 * <p>Attaching it takes a wrapper, which slows a sort over the values by a tenth, so nobody else
 * gets one. The request has to pass through whatever readers wrap ours, and their methods have no
 * argument to carry it. It therefore rides on the thread.
 */
public final class StructureRequest {
  private static final ThreadLocal<Boolean> OPEN = ThreadLocal.withInitial(() -> false);

  private StructureRequest() {}

  public static boolean isOpen() {
    return OPEN.get();
  }

  /** Opens a column with the request in force. */
  public static @Nullable Column open(LeafReader reader, String field) throws IOException {
    boolean outer = OPEN.get();
    OPEN.set(true);
    try {
      return Column.open(reader, field);
    } finally {
      OPEN.set(outer);
    }
  }
}
