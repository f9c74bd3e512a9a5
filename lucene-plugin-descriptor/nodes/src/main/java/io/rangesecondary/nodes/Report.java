package io.rangesecondary.nodes;

import io.rangesecondary.nodes.Dataset.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * One data set's results on one engine, as Markdown.
 *
 * @param title names the engine and the documents
 * @param bytes the size of each variant's index
 */
record Report(String title, List<Variant> variants, List<Long> bytes, List<Comparison> rows) {
  private static final String END = "<!-- end -->";

  /** Returns the sizes, and the geometric means of each group of requests. */
  String summary() {
    List<String> header = new ArrayList<>(List.of(title));
    List<String> disk = new ArrayList<>(List.of("disk, MB"));
    for (int i = 0; i < variants.size(); i++) {
      header.add(variants.get(i).title());
      double ratio = (double) bytes.get(i) / bytes.getFirst();
      disk.add(String.format(Locale.ROOT, "%.1f (%.2f×)", bytes.get(i) / 1e6, ratio));
    }
    StringBuilder table = start(header, "").append(line(disk));
    for (String group : groups()) {
      List<String> phase = new ArrayList<>(List.of(group + ": speed-up of the query phase", "1"));
      List<String> trip = new ArrayList<>(List.of(group + ": of the round trip", "1"));
      for (int i = 1; i < variants.size(); i++) {
        int index = i;
        phase.add(number(geometricMean(group, row -> row.speedUp(index))));
        trip.add(number(geometricMean(group, row -> row.roundTripSpeedUp(index))));
      }
      table.append(line(phase)).append(line(trip));
    }
    return table.toString();
  }

  /** Returns a table for each group of requests. */
  String details() {
    List<String> tables = new ArrayList<>();
    for (String group : groups()) {
      List<String> header = new ArrayList<>(List.of(group, "stock, ms"));
      for (Variant variant : variants.subList(1, variants.size())) {
        header.addAll(List.of(variant.title() + ", ms", "speed-up", "of the round trip"));
      }
      StringBuilder table = start(header, "served");
      rows.stream()
          .filter(row -> row.request().group().equals(group))
          .forEach(row -> table.append(line(row)));
      tables.add(table.toString());
    }
    return String.join("\n", tables);
  }

  static String line(Comparison row) {
    List<String> cells =
        new ArrayList<>(List.of(row.request().name(), number(row.times().getFirst().server())));
    for (int i = 1; i < row.times().size(); i++) {
      cells.add(number(row.times().get(i).server()));
      cells.add(number(row.speedUp(i)));
      cells.add(number(row.roundTripSpeedUp(i)));
    }
    cells.add(row.served().isEmpty() ? "nothing" : String.join(", ", row.served()));
    return line(cells);
  }

  /** Replaces what stands between the comments {@code <!-- name -->} and {@code <!-- end -->}. */
  static void replace(Path page, String name, String text) throws IOException {
    String old = Files.readString(page);
    String mark = "<!-- " + name + " -->";
    int start = old.indexOf(mark);
    int end = old.indexOf(END, Math.max(start, 0));
    if (start < 0 || end < 0) {
      throw new IOException(page + " lacks the lines " + mark + " and " + END);
    }
    Files.writeString(page, old.substring(0, start) + mark + "\n" + text + old.substring(end));
  }

  private List<String> groups() {
    return rows.stream().map(row -> row.request().group()).distinct().toList();
  }

  private double geometricMean(String group, ToDoubleFunction<Comparison> ratio) {
    return Math.exp(
        rows.stream()
            .filter(row -> row.request().group().equals(group))
            .mapToDouble(ratio)
            .map(Math::log)
            .average()
            .orElseThrow());
  }

  /** Starts a table of a column of text, columns of numbers and perhaps one more of text. */
  private static StringBuilder start(List<String> header, String last) {
    String rule = "|---|" + "--:|".repeat(header.size() - 1) + (last.isEmpty() ? "" : "---|");
    List<String> all = new ArrayList<>(header);
    if (!last.isEmpty()) {
      all.add(last);
    }
    return new StringBuilder(line(all)).append(rule).append('\n');
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : "%.1f", value);
  }
}
