package io.rangesecondary.nodes;

import io.rangesecondary.nodes.Dataset.Request;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The requests of search pages and dashboards over the {@link ServerLogs}. */
final class Dashboards {
  private static final String FIRST = "'size':10";
  private static final String COUNT = "'size':0,'track_total_hits':true";
  private static final String NEWEST = "'sort':[{'@timestamp':'desc'}]";
  private static final String LARGEST = "'sort':[{'size':'desc'}]";
  private static final String OVER_TIME =
      "'date_histogram':{'field':'@timestamp','fixed_interval':'6h'}";
  private static final String BANDS =
      """
      'range':{'field':'price','ranges':[{'to':10},{'from':10,'to':25},{'from':25,'to':50},
        {'from':50,'to':100},{'from':100,'to':250},{'from':250}]}""";
  private static final int SAMPLE = 10_000;

  private final Random random = new Random(3);
  private final double[] prices =
      DoubleStream.generate(() -> ServerLogs.price(random)).limit(SAMPLE).sorted().toArray();
  private final double[] sizes =
      DoubleStream.generate(() -> (double) ServerLogs.bytes(random))
          .limit(SAMPLE)
          .sorted()
          .toArray();

  List<Request> requests() {
    return List.of(
        gain("a status in a time range", () -> search(FIRST, status(), time())),
        gain("a term and a size range", () -> search(FIRST, term(), size())),
        gain(
            "a term and not a size range, counted",
            () ->
                "{%s,'query':{'bool':{'filter':%s,'must_not':%s}}}"
                    .formatted(COUNT, term(), size())),
        gain("newest of a term", () -> search(NEWEST, term())),
        gain("largest of a term", () -> search(LARGEST, term())),
        gain("newest 50 in a time range", () -> search("'size':50," + NEWEST, time())),
        gain(
            "cheapest 24 under a term and a price range",
            () -> search("'size':24,'sort':[{'price':'asc'}]", term(), price())),
        gain("a term's next page by the second date", () -> search(nextPage(), term())),
        gain(
            "date histogram under a term and a time range",
            () -> search(aggregate(OVER_TIME), term(), time())),
        gain(
            "months of the second date under a price range",
            () ->
                search(
                    aggregate("'date_histogram':{'field':'created','calendar_interval':'month'}"),
                    price())),
        gain(
            "a log explorer's page",
            () ->
                search(
                    "'size':100,'track_total_hits':true,%s,'aggs':{'a':{%s}}"
                        .formatted(NEWEST, OVER_TIME),
                    term(),
                    time())),
        gain("price bands of a term", () -> search(aggregate(BANDS), term())),
        gain("highest price of a term", () -> search(aggregate("'max':{'field':'price'}"), term())),
        gain(
            "price histogram in a time range",
            () -> search(aggregate("'histogram':{'field':'price','interval':50}"), time())),
        gain("top hosts in a time range", () -> search(aggregate(terms("host")), time())),
        gain("status codes in a time range", () -> search(aggregate(terms("status")), time())),
        hold("a bare time range", () -> "{'query':" + time() + "}"),
        hold("a bare size range", () -> "{'query':" + size() + "}"),
        hold("a term in a time range", () -> search(FIRST, term(), time())),
        hold("newest of everything", () -> "{" + NEWEST + "}"),
        hold("largest of everything", () -> "{" + LARGEST + "}"),
        hold("date histogram of everything", () -> "{" + aggregate(OVER_TIME) + "}"),
        hold("date histogram of a time range", () -> search(aggregate(OVER_TIME), time())),
        hold(
            "date histogram with a mean inside",
            () -> search(overTime("'avg':{'field':'size'}"), term(), time())),
        hold(
            "a mean under two ranges",
            () -> search(aggregate("'avg':{'field':'size'}"), price(), time())),
        hold("price bands of everything", () -> "{" + aggregate(BANDS) + "}"),
        hold("status codes stacked over time", () -> search(overTime(terms("status")), time())),
        hold(
            "date histogram with a maximum inside",
            () -> search(overTime("'max':{'field':'size'}"), term(), time())),
        hold("newest of a rare combination", () -> search(NEWEST, term(), rareHost())));
  }

  private static Request gain(String name, Supplier<String> body) {
    return new Request("pages and dashboards", name, body);
  }

  private static Request hold(String name, Supplier<String> body) {
    return new Request("other requests", name, body);
  }

  private static String search(String options, String... filters) {
    return Workload.search(options, filters);
  }

  private static String aggregate(String aggregation) {
    return "'size':0,'aggs':{'a':{" + aggregation + "}}";
  }

  private static String overTime(String inner) {
    return aggregate(OVER_TIME + ",'aggs':{'b':{" + inner + "}}");
  }

  private static String terms(String field) {
    return "'terms':{'field':'" + field + "'}";
  }

  private String nextPage() {
    return "'sort':[{'created':'desc'}],'search_after':[" + ServerLogs.created(random) + "]";
  }

  private String term() {
    return "{'term':{'service':'" + pick(ServerLogs.SERVICES) + "'}}";
  }

  private String status() {
    return "{'term':{'status':" + pick(ServerLogs.STATUSES) + "}}";
  }

  private String rareHost() {
    return "{'term':{'host':'web-" + random.nextInt(200, 300) + "'}}";
  }

  private Object pick(List<?> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a range over half of the documents. */
  private String time() {
    long from = ServerLogs.START + random.nextLong(ServerLogs.SPAN / 2);
    return range("@timestamp", from, from + ServerLogs.SPAN / 2);
  }

  /** Returns a range over 40% of the documents. */
  private String price() {
    int from = random.nextInt(SAMPLE * 6 / 10);
    return range("price", prices[from], prices[from + SAMPLE * 4 / 10]);
  }

  /** Returns a range over 40% of the documents. */
  private String size() {
    int from = random.nextInt(SAMPLE * 6 / 10);
    return range("size", (long) sizes[from], (long) sizes[from + SAMPLE * 4 / 10]);
  }

  private static String range(String field, Object from, Object to) {
    return "{'range':{'%s':{'gte':%s,'lte':%s}}}".formatted(field, from, to);
  }
}
