package io.rangesecondary.cli.csv;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override what is inferred from a file. */
public final class CsvOptions {
  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "Use only these columns.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--rows", paramLabel = "N", description = "Use only the first N rows.")
  int rows = Integer.MAX_VALUE;

  @Option(
      names = "--type",
      paramLabel = "NAME=TYPE",
      description = "Read a column as long, double, date, ip or keyword. May be repeated.")
  Map<String, ColumnType> types = new LinkedHashMap<>();

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "Read this text as an empty cell. May be repeated.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, such as windows-1252.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates the cells: one character, or 'tab'.")
  @Nullable String delimiter;

  @Option(
      names = "--quotes",
      paramLabel = "csv|text",
      description = "Whether quotes enclose cells, or are text like any other.")
  @Nullable Quotes quotes;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line with the column names, or 0 if there is none.")
  @Nullable Integer headerLine;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark: 1,234.5 or 1.234,5.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order in dates like 01/02/03.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--zone",
      paramLabel = "NAME=OFFSET",
      description = "What a zone's name stands for, as in IST=+05:30. May be repeated.")
  Map<String, ZoneId> zones = new LinkedHashMap<>();
}
