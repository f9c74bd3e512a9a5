package io.rangesecondary.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CheckIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the packaged jars as a user does, in JVMs of their own. The user has the oldest Lucene. */
class JarsIT {
  private static final Path TOOL = Path.of(System.getProperty("tool.jar"));
  private static final Path USER_JARS = Path.of(System.getProperty("user.jars"));
  private static final Path LUCENE = USER_JARS.resolve("lucene-core.jar");
  private static final Path LIBRARY = USER_JARS.resolve("lucene-range-secondary.jar");
  private static final Path FLIGHTS = Path.of("../examples/data/flights-sample.csv.gz");
  private static final String CHECK_INDEX = CheckIndex.class.getName();

  /** It reads the index back from files, so Lucene must find our format by its name. */
  private static final Path EXAMPLE =
      Path.of("../examples/src/main/java/io/rangesecondary/examples/FirstQuery.java");

  private static final String EXAMPLE_CLASS = "io.rangesecondary.examples.FirstQuery";
  private static final String EXAMPLE_OUTPUT = "Prices from 1000 to 5000: 4001";

  @TempDir Path folder;

  @Test
  void libraryWorksOnTheClassPath() throws Exception {
    Path classes =
        compile(
            "-cp",
            paths(LUCENE, LIBRARY, USER_JARS.resolve("RoaringBitmap.jar")),
            EXAMPLE.toString());
    assertEquals(
        EXAMPLE_OUTPUT,
        java("-cp", paths(LUCENE, LIBRARY, classes), EXAMPLE_CLASS).succeeded().strip());
  }

  @Test
  void libraryWorksOnTheModulePath() throws Exception {
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires io.rangesecondary; }");
    Path classes = compile("-p", USER_JARS.toString(), module.toString(), EXAMPLE.toString());
    assertEquals(
        EXAMPLE_OUTPUT,
        java("-p", paths(USER_JARS, classes), "-m", "app/" + EXAMPLE_CLASS).succeeded().strip());
  }

  @Test
  void libraryWorksShaded() throws Exception {
    Path classes = compile("-cp", TOOL.toString(), EXAMPLE.toString());
    assertEquals(
        EXAMPLE_OUTPUT, java("-cp", paths(TOOL, classes), EXAMPLE_CLASS).succeeded().strip());
    try (JarFile jar = new JarFile(TOOL.toFile())) {
      assertTrue(jar.isMultiRelease());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.4.0", "10.5.0"})
  void copiesStayReadableByTheLuceneThatWroteTheIndex(String version) throws Exception {
    Path lucene = Path.of(System.getProperty("older.jars"), "lucene-core-" + version + ".jar");
    Path index = folder.resolve("index");
    Path added = folder.resolve("added");
    Path removed = folder.resolve("removed");
    Path testClasses =
        Path.of(Shop.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    java("-cp", paths(lucene, testClasses), Shop.class.getName(), index).succeeded();

    String wrote =
        java("-jar", TOOL, "convert", index, added, "--fields", "price,stock,tags").succeeded();
    assertTrue(wrote.contains("for Lucene " + version + " or later"), wrote);
    java("-cp", paths(lucene, LIBRARY), CHECK_INDEX, added).succeeded();
    Run withoutLibrary = java("-cp", lucene, CHECK_INDEX, added);
    assertNotEquals(0, withoutLibrary.exitCode());
    assertTrue(
        withoutLibrary.toString().contains("'RangeSecondary' does not exist"),
        withoutLibrary.toString());

    java("-jar", TOOL, "convert", added, removed, "--remove").succeeded();
    assertTrue(
        java("-cp", lucene, CHECK_INDEX, removed)
            .succeeded()
            .contains("No problems were detected"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @DisabledOnOs(OS.WINDOWS)
  void anInterruptedConversionLeavesNothingFinished(boolean killed) throws Exception {
    Path index = IndexFiles.simple(folder.resolve("index"), Codec.getDefault(), 2_000_000);
    Path parent = Files.createDirectory(folder.resolve("parent"));
    Process process =
        Run.start(folder, "-jar", TOOL, "convert", index, parent.resolve("out"), "--fields", "v,w");
    while (process.isAlive() && !hasBegun(parent)) {
      Thread.sleep(2);
    }
    if (killed) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    Run run = Run.finish(folder, process);
    assertNotEquals(0, run.exitCode());
    assertEquals("", run.err());

    List<String> left = IndexFiles.list(parent);
    assertEquals(killed ? 1 : 0, left.size(), left.toString());
    for (String name : left) {
      assertTrue(name.startsWith("out.unfinished-"), name);
      Run.tool("verify", parent.resolve(name)).failed(2, "is not a Lucene index");
    }
  }

  private static boolean hasBegun(Path parent) throws IOException {
    List<String> names = IndexFiles.list(parent);
    return !names.isEmpty() && !IndexFiles.list(parent.resolve(names.getFirst())).isEmpty();
  }

  @Test
  void theDemoAgreesQuietlyAndCleansUp() throws Exception {
    Path temp = Files.createDirectory(folder.resolve("temp"));
    Run run = java("-Djava.io.tmpdir=" + temp, "-jar", TOOL, "compare", FLIGHTS, "--no-timings");
    assertTrue(run.succeeded().startsWith("345,000 rows"), run.out());
    assertEquals("Read as UTF-8, \",\" between cells, header on line 1.", run.err().strip());
    assertEquals(List.of(), IndexFiles.list(temp));
  }

  @Test
  void saysWhenMemoryRunsOut() throws Exception {
    java("-Xmx12m", "-jar", TOOL, "compare", FLIGHTS).failed(3, "out of memory");
  }

  private Path compile(String... args) {
    Path classes = folder.resolve("classes");
    String[] all =
        Stream.concat(Stream.of("-d", classes.toString()), Stream.of(args)).toArray(String[]::new);
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, all));
    return classes;
  }

  private Run java(Object... args) throws IOException, InterruptedException {
    return Run.java(folder, args);
  }

  private static String paths(Path... paths) {
    return Stream.of(paths).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
