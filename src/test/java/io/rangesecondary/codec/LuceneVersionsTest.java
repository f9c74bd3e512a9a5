package io.rangesecondary.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;

class LuceneVersionsTest {
  @Test
  void anotherLuceneIsRefusedByName() {
    LuceneVersions.check(Version.fromBits(10, 4, 0));
    for (Version other : List.of(Version.fromBits(10, 3, 2), Version.fromBits(11, 5, 0))) {
      assertEquals(
          "Range Secondary needs Lucene 10.4 or a later 10.x, but this is Lucene " + other,
          assertThrows(IllegalStateException.class, () -> LuceneVersions.check(other))
              .getMessage());
    }
  }
}
