package io.rangesecondary.benchmarks.timing;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class of this program in a new JVM. */
public final class Jvm {
  private Jvm() {}

  /** Returns the lines that it prints. */
  public static List<String> run(String heap, Class<?> main, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xms" + heap, "-Xmx" + heap, "--enable-native-access=ALL-UNNAMED"));
    // Fresh heap pages would otherwise fault in during the first measurements.
    command.add("-XX:+AlwaysPreTouch");
    command.addAll(List.of("--add-modules", "jdk.incubator.vector"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    Path errors = Files.createTempFile("range-secondary-fork", ".log");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      List<String> lines = output.lines().toList();
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(
            main.getSimpleName() + " " + arguments + " failed:\n" + Files.readString(errors));
      }
      return lines;
    } finally {
      process.destroy();
      Files.delete(errors);
    }
  }
}
