package io.rangesecondary.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** The bar draws on a thread that swallows errors, so only its output shows that it works. */
  @Test
  void drawsAndThenClearsItsLine() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    try (Progress progress = new Progress("Working", 4, new PrintStream(terminal, true, UTF_8))) {
      progress.step(3);
    }
    String drawn = terminal.toString(UTF_8);
    assertTrue(drawn.contains("Working  75% [="), drawn);
    assertTrue(drawn.endsWith("   \r"), drawn);
    assertFalse(drawn.contains("\n"), drawn);
  }
}
