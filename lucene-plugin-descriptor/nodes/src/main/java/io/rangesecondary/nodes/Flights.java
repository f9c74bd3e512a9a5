package io.rangesecondary.nodes;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Real flights, shuffled. */
record Flights(List<Flight> rows) implements Dataset {
  private static final String HEADER = "date,delay,distance,origin,destination";
  private static final Pattern ROW = Pattern.compile("([^,]+),(-?\\d+),(\\d+),(\\w+),(\\w+)");
  private static final String PROPERTIES =
      """
      'date': {'type': 'date'}, 'delay': {'type': 'integer'}, 'distance': {'type': 'integer'},
      'origin': {'type': 'keyword'}, 'destination': {'type': 'keyword'}
      """;

  record Flight(long date, int delay, int distance, String origin, String destination) {}

  static Flights read(Path file) throws IOException {
    List<Flight> rows = new ArrayList<>();
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      if (!HEADER.equals(lines.readLine())) {
        throw new IOException(file + " must begin with the line " + HEADER);
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher row = ROW.matcher(line);
        if (!row.matches()) {
          throw new IOException("line %s of %s is not a flight".formatted(rows.size() + 2, file));
        }
        rows.add(
            new Flight(
                Instant.parse(row.group(1)).toEpochMilli(),
                Integer.parseInt(row.group(2)),
                Integer.parseInt(row.group(3)),
                row.group(4).intern(),
                row.group(5).intern()));
      }
    }
    if (rows.isEmpty()) {
      throw new IOException(file + " holds no flights");
    }
    Collections.shuffle(rows, new Random(1));
    return new Flights(rows);
  }

  /** Returns the sorted values of a sample, from which quantiles can be read. */
  long[] sample(ToLongFunction<Flight> column) {
    return rows.stream().limit(100_000).mapToLong(column).sorted().toArray();
  }

  @Override
  public String name() {
    return "flights";
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public void write(int document, StringBuilder json) {
    Flight flight = rows.get(document);
    json.append("{\"date\":").append(flight.date);
    json.append(",\"delay\":").append(flight.delay);
    json.append(",\"distance\":").append(flight.distance);
    json.append(",\"origin\":\"").append(flight.origin);
    json.append("\",\"destination\":\"").append(flight.destination).append("\"}");
  }

  @Override
  public List<Variant> variants() {
    return List.of(
        new Variant("stock", "stock", "", PROPERTIES),
        new Variant("ours", "plugin", "['delay','distance','date','origin']", PROPERTIES));
  }

  @Override
  public List<Request> requests() {
    return new Workload(this).requests();
  }
}
