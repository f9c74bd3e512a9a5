package io.rangesecondary.nodes;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Generated logs of a shop, in the order in which they would arrive. */
record ServerLogs(int size) implements Dataset {
  static final long START = Instant.parse("2026-03-01T00:00:00Z").toEpochMilli();
  static final long SPAN = Duration.ofDays(30).toMillis();
  static final List<Integer> STATUSES = List.of(200, 304, 404, 500);
  static final List<String> SERVICES = List.of("cart", "search", "login", "images", "orders");

  private static final double[] STATUS_SHARES = {0.8, 0.08, 0.09, 0.03};
  private static final double[] SERVICE_SHARES = {0.15, 0.175, 0.2, 0.225, 0.25};
  private static final long MAX_DELAY = Duration.ofSeconds(10).toMillis();
  private static final long MAX_AGE = Duration.ofDays(3 * 365).toMillis();
  private static final int HOSTS = 300;

  private static final String LISTED = "['@timestamp','created','size','price','status','host']";
  private static final String PROPERTIES =
      """
      '@timestamp': {'type': 'date'}, 'created': {'type': 'date' OPTIONS},
      'size': {'type': 'long' OPTIONS}, 'price': {'type': 'double' OPTIONS},
      'status': {'type': 'integer' OPTIONS}, 'host': {'type': 'keyword'},
      'service': {'type': 'keyword'}
      """;

  @Override
  public String name() {
    return "logs";
  }

  @Override
  public void write(int document, StringBuilder json) {
    RandomGenerator random = new SplittableRandom(document);
    long timestamp = START + SPAN * document / size + random.nextLong(MAX_DELAY);
    json.append("{\"@timestamp\":").append(timestamp);
    json.append(",\"created\":").append(created(random));
    json.append(",\"size\":").append(bytes(random));
    json.append(",\"price\":").append(price(random));
    json.append(",\"status\":").append(STATUSES.get(pick(STATUS_SHARES, random)));
    json.append(",\"host\":\"web-").append((int) (HOSTS * Math.pow(random.nextDouble(), 2)));
    json.append("\",\"service\":\"").append(SERVICES.get(pick(SERVICE_SHARES, random)));
    json.append("\"}");
  }

  static long created(RandomGenerator random) {
    return START - random.nextLong(MAX_AGE);
  }

  static long bytes(RandomGenerator random) {
    return (long) Math.exp(random.nextGaussian(8, 1.5));
  }

  static double price(RandomGenerator random) {
    return Math.ceil(100 * Math.exp(random.nextGaussian(3.4, 0.9))) / 100;
  }

  private static int pick(double[] shares, RandomGenerator random) {
    double left = random.nextDouble();
    int choice = 0;
    while (choice + 1 < shares.length && left >= shares[choice]) {
      left -= shares[choice++];
    }
    return choice;
  }

  @Override
  public List<Variant> variants() {
    String indexed = PROPERTIES.replace("OPTIONS", "");
    return List.of(
        new Variant("logs-stock", "stock", "", indexed),
        new Variant("logs-plugin", "plugin", LISTED, indexed),
        new Variant(
            "logs-no-points",
            "no points",
            LISTED,
            PROPERTIES.replace("OPTIONS", ", 'index': false")));
  }

  @Override
  public List<Request> requests() {
    return new Dashboards().requests();
  }
}
