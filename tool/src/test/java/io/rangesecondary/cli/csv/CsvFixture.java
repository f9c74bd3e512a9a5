package io.rangesecondary.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.rangesecondary.cli.console.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Reads small files as {@code compare} does, and keeps the notes on the last. */
abstract class CsvFixture {
  @TempDir Path folder;
  final List<String> notes = new ArrayList<>();

  void assertNoted(String text) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(text)), notes.toString());
  }

  /** The first note only says how the file is laid out. */
  void assertNoDoubts() {
    assertEquals(List.of(), notes.subList(1, notes.size()));
  }

  static void assertRefused(String cause, Executable reading) {
    String message = assertThrows(UserError.class, reading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  List<String> read(String text, String... flags) throws IOException {
    return read(text.getBytes(UTF_8), flags);
  }

  /** Returns each column's name, type and values. */
  List<String> read(byte[] bytes, String... flags) throws IOException {
    notes.clear();
    CsvOptions options = new CsvOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
    List<String> columns = new ArrayList<>();
    for (Column column :
        CsvFile.read(Files.write(folder.resolve("data"), bytes), options, notes::add)) {
      List<String> values =
          IntStream.range(0, column.rows())
              .map(column::ordinal)
              .mapToObj(
                  ordinal ->
                      ordinal == Column.MISSING ? null : column.type().show(column.key(ordinal)))
              .toList();
      columns.add(column.name() + " " + column.type() + " " + values);
    }
    return columns;
  }
}
