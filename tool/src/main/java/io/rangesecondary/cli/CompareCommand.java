package io.rangesecondary.cli;

import io.rangesecondary.cli.compare.Comparison;
import io.rangesecondary.cli.console.Text;
import io.rangesecondary.cli.console.UserError;
import io.rangesecondary.cli.csv.Column;
import io.rangesecondary.cli.csv.CsvFile;
import io.rangesecondary.cli.csv.CsvOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description =
        "Indexes a CSV file with stock Lucene and with Range Secondary, and reports agreement, speed and size for each column.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A CSV file, plain or gzipped.")
  Path file;

  @Option(
      names = "--no-timings",
      description = "Leave out the times, so that the same data gives the same output.")
  boolean noTimings;

  @Mixin CsvOptions options;

  @Override
  public Integer call() throws IOException {
    List<String> notes = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (Column column : CsvFile.read(file, options, notes::add)) {
      if (column.filled() > 0) {
        columns.add(column);
      } else {
        notes.add("Left out column " + Text.quote(column.name()) + ", which has no values.");
      }
    }
    // How the file was saved is no part of the result, so it goes to standard error.
    notes.forEach(spec.commandLine().getErr()::println);
    if (columns.isEmpty()) {
      throw new UserError(file + ": no column has a value.");
    }
    return new Comparison(columns, spec.commandLine().getOut()).run(!noTimings)
        ? Main.OK
        : Main.CHECK_FAILED;
  }
}
