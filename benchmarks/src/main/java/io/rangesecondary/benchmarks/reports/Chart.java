package io.rangesecondary.benchmarks.reports;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An SVG line chart over the share of documents that match, with logarithmic axes. */
final class Chart {
  private static final List<String> COLOURS =
      List.of("#d55e00", "#0072b2", "#009e73", "#cc79a7", "#666666");
  private static final int LEFT = 80;
  private static final int RIGHT = 540;
  private static final int TOP = 40;
  private static final int BOTTOM = 320;

  private final String title;
  private final Map<String, TreeMap<Double, Double>> lines = new LinkedHashMap<>();
  private final StringBuilder svg = new StringBuilder();

  Chart(String title) {
    this.title = title;
  }

  void add(String line, double share, double value) {
    lines.computeIfAbsent(line, name -> new TreeMap<>()).put(Math.log10(share), Math.log10(value));
  }

  /** An axis from one power of ten to another, drawn between two coordinates. */
  private record Axis(int min, int max, int start, int end) {
    static Axis of(Stream<Double> logs, int start, int end) {
      DoubleSummaryStatistics span = logs.mapToDouble(log -> log).summaryStatistics();
      return new Axis(
          (int) Math.floor(span.getMin()), (int) Math.floor(span.getMax()) + 1, start, end);
    }

    long at(double log) {
      return Math.round(start + (end - start) * (log - min) / (max - min));
    }
  }

  String toSvg() {
    Axis x = Axis.of(lines.values().stream().flatMap(line -> line.keySet().stream()), LEFT, RIGHT);
    Axis y = Axis.of(lines.values().stream().flatMap(line -> line.values().stream()), BOTTOM, TOP);
    svg.setLength(0);
    svg.append(
        "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='370' font-family='sans-serif' font-size='13'>\n");
    svg.append("<rect width='740' height='370' fill='white'/>\n");
    label(LEFT, TOP - 16, "start", "black", title);
    label((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "black", "documents that match");
    for (int power = x.min; power <= x.max; power++) {
      line("#dddddd", 1, x.at(power) + "," + TOP + " " + x.at(power) + "," + BOTTOM);
      label(
          x.at(power),
          BOTTOM + 18,
          "middle",
          "black",
          Table.percent(Double.parseDouble("1e" + power)));
    }
    for (int power = y.min; power <= y.max; power++) {
      line("#dddddd", 1, LEFT + "," + y.at(power) + " " + RIGHT + "," + y.at(power));
      label(
          LEFT - 8,
          y.at(power) + 4,
          "end",
          "black",
          Table.number(Math.pow(10, power)).replaceAll("\\.0+$", ""));
    }
    int index = 0;
    for (Map.Entry<String, TreeMap<Double, Double>> line : lines.entrySet()) {
      StringJoiner points = new StringJoiner(" ");
      line.getValue().forEach((share, value) -> points.add(x.at(share) + "," + y.at(value)));
      line(COLOURS.get(index), index == 0 ? 3 : 2, points.toString());
      label(RIGHT + 16, TOP + 12 + 20L * index, "start", COLOURS.get(index), line.getKey());
      index++;
    }
    return svg.append("</svg>\n").toString();
  }

  private void line(String colour, int width, String points) {
    svg.append(
        "<polyline fill='none' stroke='%s' stroke-width='%s' points='%s'/>\n"
            .formatted(colour, width, points));
  }

  private void label(long x, long y, String anchor, String colour, String text) {
    svg.append(
        "<text x='%s' y='%s' text-anchor='%s' fill='%s'>%s</text>\n"
            .formatted(x, y, anchor, colour, text));
  }
}
