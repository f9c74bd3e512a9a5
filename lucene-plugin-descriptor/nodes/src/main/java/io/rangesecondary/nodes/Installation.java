package io.rangesecondary.nodes;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * An engine's distribution, unpacked. The engines refuse to run as root, so root hands the folder
 * to the user {@code nobody} and runs their commands as that user.
 */
record Installation(Engine engine, Path home) {
  private static final int NOBODY = 65534;
  private static final boolean ROOT = new UnixSystem().getUid() == 0;

  /** Unpacks the distribution into {@code home}, and installs the plugin. */
  static Installation create(Engine engine, Path home) throws IOException, InterruptedException {
    return create(engine, home, engine.pluginZip());
  }

  /** As {@link #create(Engine, Path)}, with another build of the plugin. */
  static Installation create(Engine engine, Path home, Path plugin)
      throws IOException, InterruptedException {
    try (ZipFile zip = new ZipFile(engine.distribution().toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        String name = entry.getName();
        Path file = home.resolve(name.substring(name.indexOf('/') + 1)).normalize();
        if (!file.startsWith(home)) {
          throw new IOException(name + " lies outside the distribution");
        }
        Files.createDirectories(entry.isDirectory() ? file : file.getParent());
        if (!entry.isDirectory()) {
          Files.copy(zip.getInputStream(entry), file);
          file.toFile().setExecutable(true); // ZipFile does not tell which files are programs.
        }
      }
    }
    Files.createDirectories(home.resolve("tmp"));
    Installation installation = new Installation(engine, home);
    installation.installPlugin(plugin);
    return installation;
  }

  void installPlugin() throws IOException, InterruptedException {
    installPlugin(engine.pluginZip());
  }

  private void installPlugin(Path plugin) throws IOException, InterruptedException {
    Path zip = home.resolve("tmp/plugin.zip");
    Files.copy(plugin, zip, StandardCopyOption.REPLACE_EXISTING);
    run("-plugin", "install", "--batch", zip.toUri().toString());
  }

  void removePlugin() throws IOException, InterruptedException {
    run("-plugin", "remove", "range-secondary");
  }

  /** Runs one of the engine's tools to its end. */
  void run(String suffix, String... arguments) throws IOException, InterruptedException {
    Path log = home.resolve("tmp/tool.log");
    Process process = command(suffix, arguments).redirectOutput(log.toFile()).start();
    try {
      if (!process.waitFor(5, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IOException(engine.id() + suffix + " failed:\n" + Files.readString(log));
      }
    } finally {
      process.destroyForcibly();
    }
  }

  /** Prepares the command {@code bin/<engine><suffix>}, with the JDK that runs this code. */
  ProcessBuilder command(String suffix, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      try (Stream<Path> files = Files.walk(home)) {
        for (Path file : files.toList()) {
          Files.setAttribute(file, "unix:uid", NOBODY);
          Files.setAttribute(file, "unix:gid", NOBODY);
        }
      }
      command.addAll(
          List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    command.add(home.resolve("bin/" + engine.id() + suffix).toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith(engine.variable("")));
    builder.environment().put(engine.variable("JAVA_HOME"), System.getProperty("java.home"));
    builder.environment().put(engine.variable("TMPDIR"), home.resolve("tmp").toString());
    return builder.redirectErrorStream(true);
  }

  void delete() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
