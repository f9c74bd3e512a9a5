package io.rangesecondary.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import io.rangesecondary.nodes.Workload.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the plugin over HTTP, beside a stock index on the same node. */
@Command(
    name = "lucene-plugin-descriptor/bench",
    description = "Starts a node, indexes the flights with and without the plugin, and times both.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Benchmark implements Callable<Integer> {
  private static final String STOCK = "stock";
  private static final String OURS = "ours";
  private static final int SEGMENTS = 6;

  @Parameters(index = "0", paramLabel = "ENGINE", description = "opensearch or elasticsearch")
  private Engine engine;

  @Parameters(
      index = "1",
      paramLabel = "FLIGHTS",
      description = "a .csv or .csv.gz file of date,delay,distance,origin,destination")
  private Path file;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "keep the node and its indexes here, and use them again if they are there")
  private @Nullable Path keep;

  @Option(
      names = "--seconds",
      description = "time for each request, after half as much warm-up; 0 only indexes")
  private double seconds = 8;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "run the requests whose names match")
  private Pattern only = Pattern.compile(".*");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "show this help")
  boolean help;

  private Benchmark() {}

  /** Runs the benchmark; see {@code --help}. */
  public static void main(String[] arguments) {
    CommandLine command =
        new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true);
    command.setExecutionExceptionHandler(
        (e, line, parsed) -> {
          line.getErr().println("bench: " + e);
          return 1;
        });
    System.exit(command.execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Flights flights = Flights.read(file);
    Installation installation = install();
    List<String> settings = new ArrayList<>(engine.firstNodeSettings());
    settings.add("indices.memory.index_buffer_size: 30%"); // A segment must fit.
    if (engine == Engine.ELASTICSEARCH) {
      settings.add("xpack.security.enabled: false");
    }
    try (Node node = new Node(installation, "first", "-Xms4g -Xmx4g", settings)) {
      node.start();
      Client client = node.client();
      load(client, flights, STOCK, "");
      load(client, flights, OURS, engine.enabling("['delay','distance','date','origin']") + ",");
      if (seconds > 0) {
        measure(client, new Workload(flights));
      }
      node.stop();
    } finally {
      if (keep == null) {
        installation.delete();
      }
    }
    return 0;
  }

  private Installation install() throws IOException, InterruptedException {
    Path home =
        keep == null
            ? Files.createTempDirectory("range-secondary-")
            : keep.toAbsolutePath().normalize().resolve("range-secondary-" + engine.id());
    if (!Files.exists(home.resolve("plugins"))) {
      return Installation.create(engine, home);
    }
    Installation kept = new Installation(engine, home);
    kept.removePlugin();
    kept.installPlugin();
    return kept;
  }

  private static void load(Client client, Flights flights, String index, String settings) {
    if (client.send("GET", "/" + index, "").status() == 404) {
      flights.index(client, index, settings, SEGMENTS);
    }
    client.awaitGreen(index);
    JsonNode stats = client.call("GET", "/" + index + "/_stats").at("/_all/primaries");
    long documents = stats.at("/docs/count").asLong();
    if (documents != flights.rows().size()) {
      throw new IllegalStateException(
          "the kept index \"" + index + "\" holds other data: use a new folder");
    }
    print(
        "%s: %,d documents, %d segments, %.1f MB",
        index,
        documents,
        stats.at("/segments/count").asInt(),
        stats.at("/store/size_in_bytes").asLong() / 1e6);
  }

  private void measure(Client client, Workload workload) {
    List<Request> requests =
        workload.requests().stream().filter(r -> only.matcher(r.name()).find()).toList();
    // Everything warms up before anything is timed, so that the JIT has seen the whole mix.
    for (Request request : requests) {
      Comparison.run(client, STOCK, OURS, request.body(), seconds / 2);
    }
    print(
        "%n| request | pairs | server ms, stock | ours | speed-up | round trip ms, stock | ours | speed-up | path |");
    print("|---|--:|--:|--:|--:|--:|--:|--:|---|");
    for (Request request : requests) {
      Comparison result = Comparison.run(client, STOCK, OURS, request.body(), seconds);
      print(
          "| %s | %d | %.2f | %.2f | %.2f | %.2f | %.2f | %.2f | %s |",
          request.name(),
          result.pairs(),
          result.stock().server(),
          result.ours().server(),
          result.stock().server() / result.ours().server(),
          result.stock().roundTrip(),
          result.ours().roundTrip(),
          result.stock().roundTrip() / result.ours().roundTrip(),
          result.accelerated() ? "ours" : "engine's");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
