package io.rangesecondary.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareTest {
  @TempDir Path folder;

  @Test
  void agreesOnEveryTypeAndPrintsTheSameForTheSameData() throws IOException {
    Random random = new Random(7);
    StringBuilder text = new StringBuilder("when,price,units,client,city\n");
    for (int row = 0; row < 5000; row++) {
      text.append(Instant.ofEpochSecond(1_700_000_000L + 60L * row))
          .append("," + (random.nextInt(20_000) - 10_000) / 4.0)
          .append("," + (row % 10 == 0 ? "" : String.valueOf(random.nextLong())))
          .append("," + (row % 2 == 0 ? "10.0.0." : "2001:db8::") + random.nextInt(256))
          .append(",city" + row % 40 + "\n");
    }
    String report = compare(text.toString(), "--no-timings").succeeded();
    List<String> lines = report.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
    assertEquals("5,000 rows, read as:", lines.getFirst());
    assertEquals(
        List.of("date", "double", "long", "ip", "keyword"),
        lines.subList(2, 7).stream().map(line -> line.split(" ", -1)[1]).toList());
    // Every row has its own time, and nine in ten their own number of units.
    assertTrue(
        lines.containsAll(
            List.of("when 0.10% 5 same", "when 50.00% 2,500 same", "units 18.00% 900 same")),
        report);
    assertTrue(
        lines.stream().anyMatch(line -> line.matches("2 of when, units, price .* same")), report);

    String european =
        "\ufeffOrders\r\n"
            + text.toString().replace(',', ';').replaceAll("(;-?\\d+)\\.(\\d+;)", "$1,$2");
    assertEquals(report, compare(european, "--no-timings").succeeded());
  }

  @Test
  void sortsAndCountsWithTheTree() throws IOException {
    Random random = new Random(11);
    StringBuilder text = new StringBuilder("id,price,city\n");
    for (int row = 0; row < 70_000; row++) {
      String price = row % 7 == 0 ? "" : String.valueOf(random.nextInt(40_000) / 4.0 - 100);
      text.append(row + "," + price + ",city" + random.nextInt(500) + "\n");
    }
    String report = compare(text.toString(), "--no-timings").succeeded().replaceAll(" +", " ");
    assertTrue(report.contains("top 10 by price 40.00% id same 8/8"), report);
    assertTrue(report.contains("10 buckets of price 40.00% id same 8/8"), report);
    assertTrue(report.contains("All 40 sorts and histograms agree"), report);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-9223372036854775808 n/a 9223372036854775807 0",
        "n/a -9223372036854775808 n/a -9223372036854775807",
        "9223372036854775806 9223372036854775807",
        "n/a -inf 0.5 inf n/a",
        "1.7e308 inf",
        "-1.7e308 1.7e308 1e-320",
        "1e-320 2e-320",
        "0 1"
      })
  void sortsAndCountsExtremeValues(String cells) throws IOException {
    String rows = cells.replace(" ", ",a\n") + ",a\n";
    String report = compare("v,all\n" + rows, "--no-timings").succeeded();
    assertTrue(report.contains("All 16 sorts and histograms agree"), report);
  }

  @Test
  void printsTimesAndRatios() throws IOException {
    String report = compare("v\n5\n5\n5\n5\n6\n").succeeded();
    assertTrue(
        report
            .lines()
            .anyMatch(
                line -> line.matches(" +top 10 by v .* same +./8 +[\\d.,]+ +[\\d.,]+ +[\\d.]+x")),
        report);
    assertTrue(
        report
            .lines()
            .anyMatch(
                line ->
                    line.matches(" +v +[\\d.]+% +\\d +same( +[\\d.,]+ +[\\d.,]+ +[\\d.]+x){2}")),
        report);
  }

  @Test
  void reportsEveryColumnOfAWideFile() throws IOException {
    int columns = 1000;
    List<String> lines =
        compare(wide(columns), "--no-timings")
            .succeeded()
            .lines()
            .map(line -> line.strip().replaceAll(" +", " "))
            .toList();
    for (int column : new int[] {0, 31, 32, 500, columns - 1}) {
      assertTrue(lines.contains("c" + column + " long 2 0 " + column + " " + (column + 1)));
      assertTrue(lines.contains("c" + column + " 50.00% 1 same"));
    }
    assertEquals(
        columns, lines.stream().filter(line -> line.matches("c\\d+( [\\d.,]+){4}")).count());
    assertTrue(lines.stream().anyMatch(line -> line.matches("any of c0, c1, c10 .* same")));
  }

  @Test
  void refusesTooManyColumnsUnlessSomeAreChosen() throws IOException {
    compare(wide(20_000))
        .failed(2, "20,000 columns are too many. Choose up to 16,384 with --columns");
    String report = compare(wide(20_000), "--columns=c19999", "--no-timings").succeeded();
    assertTrue(report.replaceAll(" +", " ").contains("c19999 long 2 0 19999 20000"), report);
    compare(wide(20_000), "--columns=d").failed(2, "\"c49\" and 19,950 more.");
  }

  private static String wide(int columns) {
    return Stream.<IntFunction<String>>of(i -> "c" + i, i -> "" + i, i -> "" + (i + 1))
        .map(cell -> IntStream.range(0, columns).mapToObj(cell).collect(Collectors.joining(",")))
        .collect(Collectors.joining("\n"));
  }

  @Test
  void showsControlCharactersAsText() throws IOException {
    Run run = compare("\u001b[2Jname,blank\nred\u001b[31m,\n%s,\n", "--no-timings");
    assertTrue(run.succeeded().contains("\\u001b[2Jname"), run.out());
    assertFalse(run.toString().contains("\u001b"));
    assertTrue(run.err().contains("Left out column \"blank\""), run.err());
  }

  @Test
  void refusesMistakes() throws IOException {
    Run.tool().failed(2, "subcommand");
    Run.tool("compair").failed(2, "compare");
    Run.tool("compare", folder).failed(2, "is a directory");
    Run.tool("compare", folder.resolve("nowhere.csv")).failed(2, "does not exist");
    compare("a\nn/a\n").failed(2, "no column has a value");
    compare("a\n1\n", "--encoding=klingon").failed(2, "\"klingon\" is not an encoding");
    compare("a\n1\n", "--type=a=complex").failed(2, "complex");
    compare("a\n1\n", "--rows=0").failed(2, "--rows");
    compare("a\n1\n", "--delimiter=ab").failed(2, "--delimiter");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "convert", "inspect", "verify"})
  void hasHelp(String command) {
    assertTrue(Run.tool("--help").succeeded().contains(command));
    assertTrue(Run.tool(command, "--help").succeeded().contains("Exit codes"));
  }

  private Run compare(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), text);
    return Run.tool(
        Stream.concat(Stream.of("compare", file.toString()), Stream.of(flags)).toArray());
  }
}
