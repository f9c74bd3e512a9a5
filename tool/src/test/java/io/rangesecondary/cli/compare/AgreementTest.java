package io.rangesecondary.cli.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.CsvFile;
import io.rangesecondary.cli.csv.CsvOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows that the check of compare can fail. */
class AgreementTest {
  @TempDir Path folder;

  @Test
  void noticesWrongRowsAndAFallback() throws IOException {
    Column column = column("1\n2\n3\n4\n");
    Workload workload = new Workload("v", List.of(new Filter(1, List.of(new Range(column, 0, 1)))));
    try (Indexes right = new Indexes(List.of(column), folder.resolve("right"));
        // As many hits, but on other rows.
        Indexes wrong = new Indexes(List.of(column("4\n3\n2\n1\n")), folder.resolve("wrong"))) {
      Agreement sound = workload.check(right.stock(), right.secondary());
      assertEquals(new Agreement(2, true, true, 0, false), sound);
      assertTrue(sound.passed());
      assertFails("OURS WRONG", workload.check(right.stock(), wrong.secondary()));
      assertFails("STOCK WRONG", workload.check(wrong.stock(), right.secondary()));
      assertFails("FELL BACK", workload.check(right.stock(), right.stock()));
    }
  }

  @Test
  void noticesAWrongOrderAndWrongCounts() throws IOException {
    Column column = column("1\n2\n3\n4\n");
    Workload all = new Workload("v", List.of(new Filter(1, List.of(new Range(column, 0, 3)))));
    try (Indexes right = new Indexes(List.of(column), folder.resolve("right"));
        // The same rows in the same order, but one has another value.
        Indexes wrong = new Indexes(List.of(column("1\n2\n3\n3\n")), folder.resolve("wrong"))) {
      for (Trial trial : List.of(new TopRows(column, all), new Histogram(column, all))) {
        assertTrue(trial.check(right.stock(), right.secondary()).passed());
        assertFails("OURS WRONG", trial.check(right.stock(), wrong.secondary()));
        assertFails("STOCK WRONG", trial.check(wrong.stock(), right.secondary()));
        assertEquals(1, trial.check(right.stock(), right.stock()).fallbacks());
      }
    }
  }

  private static void assertFails(String verdict, Agreement agreement) {
    assertEquals(verdict, agreement.verdict());
    assertFalse(agreement.passed());
  }

  private Column column(String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), "v\n" + rows);
    return CsvFile.read(file, new CsvOptions(), note -> {}).getFirst();
  }
}
