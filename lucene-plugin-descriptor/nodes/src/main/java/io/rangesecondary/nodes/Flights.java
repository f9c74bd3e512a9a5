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

/** The benchmark's data, shuffled. */
record Flights(List<Flight> rows) {
  private static final String HEADER = "date,delay,distance,origin,destination";
  private static final Pattern ROW = Pattern.compile("([^,]+),(-?\\d+),(\\d+),(\\w+),(\\w+)");
  private static final int BULK_SIZE = 10_000;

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

  /**
   * Creates an index of one shard, without caches, and fills it. Merges are off and the refreshes
   * come at fixed rows, so that every index gets the same segments.
   */
  void index(Client client, String index, String settings, int segments) {
    client.call(
        "PUT",
        "/" + index,
        """
        {'settings': {%s 'number_of_shards': 1, 'number_of_replicas': 0, 'refresh_interval': -1,
           'index.merge.policy.segments_per_tier': 1000, 'index.merge.policy.floor_segment': '1kb',
           'index.translog.durability': 'async', 'index.translog.flush_threshold_size': '10gb',
           'index.queries.cache.enabled': false, 'index.requests.cache.enable': false},
         'mappings': {'properties': {'date': {'type': 'date'}, 'delay': {'type': 'integer'},
           'distance': {'type': 'integer'}, 'origin': {'type': 'keyword'},
           'destination': {'type': 'keyword'}}}}
        """
            .formatted(settings));
    int perSegment = Math.ceilDiv(rows.size(), segments);
    StringBuilder bulk = new StringBuilder();
    for (int row = 1; row <= rows.size(); row++) {
      Flight flight = rows.get(row - 1);
      bulk.append("{\"index\":{}}\n{\"date\":").append(flight.date);
      bulk.append(",\"delay\":").append(flight.delay);
      bulk.append(",\"distance\":").append(flight.distance);
      bulk.append(",\"origin\":\"").append(flight.origin);
      bulk.append("\",\"destination\":\"").append(flight.destination).append("\"}\n");
      boolean endsSegment = row % perSegment == 0 || row == rows.size();
      if (endsSegment || row % BULK_SIZE == 0) {
        client.bulk(index, bulk);
        bulk.setLength(0);
      }
      if (endsSegment) {
        client.call("POST", "/" + index + "/_refresh");
      }
    }
    client.call("POST", "/" + index + "/_flush");
  }
}
