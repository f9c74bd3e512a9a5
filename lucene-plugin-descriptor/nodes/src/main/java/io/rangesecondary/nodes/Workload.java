package io.rangesecondary.nodes;

import io.rangesecondary.nodes.Dataset.Request;
import io.rangesecondary.nodes.Flights.Flight;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** The requests about the {@link Flights}. Each call of a supplier draws new bounds. */
final class Workload {
  private static final String COUNT = "'size':0,'track_total_hits':true";
  private static final String NEWEST = "'size':50,'sort':[{'date':'desc'}]";
  private static final String BY_DAY =
      "'size':0,'aggs':{'a':{'date_histogram':{'field':'date','calendar_interval':'day'}}}";

  private final Random random = new Random(2);
  private final Map<String, long[]> columns;
  private final List<Flight> rows;

  Workload(Flights flights) {
    rows = flights.rows();
    columns =
        Map.of(
            "date", flights.sample(Flight::date),
            "delay", flights.sample(Flight::delay),
            "distance", flights.sample(Flight::distance));
  }

  List<Request> requests() {
    return List.of(
        request("count, two wide ranges", () -> search(COUNT, two())),
        request("count, three wide ranges", () -> search(COUNT, three())),
        request("count, one wide range", () -> search(COUNT, range("distance", 0.4))),
        request("count, one narrow range", () -> search(COUNT, range("date", 0.001))),
        request(
            "count, narrow and wide range",
            () -> search(COUNT, range("date", 0.001), range("delay", 0.4))),
        request("count, airport and two ranges", () -> search(COUNT, airport(), two())),
        request(
            "count, keyword range and range",
            () -> search(COUNT, "{'range':{'origin':{'gte':'D','lt':'M'}}}", range("delay", 0.4))),
        request("first 10, bare range", () -> "{'query':" + range("distance", 0.4) + "}"),
        request("first 10, two ranges", () -> search("'size':10", two())),
        request(
            "newest 50, bare date range",
            () -> "{" + NEWEST + ",'query':" + range("date", 0.4) + "}"),
        request("newest 50, date filter", () -> search(NEWEST, range("date", 0.4))),
        request("newest 50, three ranges", () -> search(NEWEST, three())),
        request(
            "most delayed 10, airport and dates",
            () -> search("'size':10,'sort':[{'delay':'desc'}]", airport(), range("date", 0.4))),
        request("histogram, no filter", () -> "{" + BY_DAY + "}"),
        request(
            "histogram, bare date range",
            () -> "{" + BY_DAY + ",'query':" + range("date", 0.4) + "}"),
        request("histogram, date filter", () -> search(BY_DAY, range("date", 0.4))),
        request("histogram, three ranges", () -> search(BY_DAY, three())),
        request(
            "histogram, airport and dates", () -> search(BY_DAY, airport(), range("date", 0.4))),
        request(
            "top airports, date filter",
            () -> search("'size':0,'aggs':{'a':{'terms':{'field':'origin'}}}", range("date", 0.4))),
        request(
            "mean delay, two ranges",
            () -> search("'size':0,'aggs':{'a':{'avg':{'field':'delay'}}}", two())));
  }

  private static Request request(String name, Supplier<String> body) {
    return new Request("flights", name, body);
  }

  static String search(String options, String... filters) {
    return "{%s,'query':{'bool':{'filter':[%s]}}}".formatted(options, String.join(",", filters));
  }

  private String two() {
    return range("delay", 0.4) + "," + range("distance", 0.4);
  }

  private String three() {
    return two() + "," + range("date", 0.4);
  }

  /** Returns a range that holds about {@code share} of the rows. */
  private String range(String field, double share) {
    long[] values = columns.getOrDefault(field, new long[0]);
    int width = (int) (share * values.length);
    int from = random.nextInt(values.length - width);
    return "{'range':{'%s':{'gte':%s,'lte':%s}}}"
        .formatted(field, values[from], values[from + width]);
  }

  /** Busy airports come up more often, as they would on a dashboard. */
  private String airport() {
    return "{'term':{'origin':'%s'}}".formatted(rows.get(random.nextInt(rows.size())).origin());
  }
}
