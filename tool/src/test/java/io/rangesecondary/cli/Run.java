package io.rangesecondary.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The outcome of running the tool, or another Java program. */
record Run(int exitCode, String out, String err) {
  /** Runs the tool in this JVM. */
  static Run tool(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Run(exitCode, out.toString(), err.toString());
  }

  /** Runs a JVM of its own, with its output in files under {@code folder}. */
  static Run java(Path folder, Object... args) throws IOException, InterruptedException {
    return finish(folder, start(folder, args));
  }

  static Process start(Path folder, Object... args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    Stream.of(args).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    // The JVM would announce these on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder.start();
  }

  static Run finish(Path folder, Process process) throws IOException, InterruptedException {
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the program hangs");
    } finally {
      process.destroyForcibly();
    }
    return new Run(
        process.exitValue(),
        Files.readString(folder.resolve("stdout")),
        Files.readString(folder.resolve("stderr")));
  }

  /** Checks for success, and returns the output. */
  String succeeded() {
    assertEquals(0, exitCode, toString());
    return out;
  }

  /** Checks for a failure that names its cause without a stack trace. */
  void failed(int expectedCode, String cause) {
    assertEquals(expectedCode, exitCode, toString());
    assertTrue((out + err).contains(cause), toString());
    assertFalse(err.contains("\tat "), err);
  }
}
