package io.rangesecondary.codec;

import org.apache.lucene.util.Version;

/** The versions of Lucene on which the library can search what it writes. */
public final class LuceneVersions {
  private static final int MAJOR = 10;
  private static final int OLDEST_MINOR = 4;

  private LuceneVersions() {}

  /** Throws IllegalStateException, before anything is written, on any other version. */
  public static void check(Version running) {
    if (running.major != MAJOR || running.minor < OLDEST_MINOR) {
      throw new IllegalStateException(
          "Range Secondary needs Lucene %s.%s or a later %s.x, but this is Lucene %s"
              .formatted(MAJOR, OLDEST_MINOR, MAJOR, running));
    }
  }
}
