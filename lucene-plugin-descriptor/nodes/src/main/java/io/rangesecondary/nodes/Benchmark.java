package io.rangesecondary.nodes;

import io.rangesecondary.nodes.Dataset.Request;
import io.rangesecondary.nodes.Dataset.Variant;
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
    description = "Starts a node, indexes the data with and without the plugin, and times both.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Benchmark implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "ENGINE", description = "opensearch or elasticsearch")
  private Engine engine;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FLIGHTS",
      description = "a .csv or .csv.gz file of date,delay,distance,origin,destination")
  private @Nullable Path flights;

  @Option(names = "--logs", paramLabel = "N", description = "how many logs to generate; may be 0")
  private int logs = 3_000_000;

  @Option(
      names = "--write",
      paramLabel = "PAGE",
      description = "replace this engine's tables in a page like docs/engine-performance.md")
  private @Nullable Path page;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "keep the node and its indexes here, and use them again if they are there")
  private @Nullable Path keep;

  @Option(
      names = "--seconds",
      description = "time for each request, after half as much warm-up; 0 only indexes")
  private double seconds = 6;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "run the requests whose names match")
  private @Nullable Pattern only;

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
    List<Dataset> datasets = new ArrayList<>();
    if (logs > 0) {
      datasets.add(new ServerLogs(logs));
    }
    if (flights != null) {
      datasets.add(Flights.read(flights));
    }
    if (datasets.isEmpty()) {
      throw new IllegalArgumentException("nothing to measure: give FLIGHTS, or --logs above 0");
    }
    if (page != null && (only != null || seconds <= 0 || !Files.isWritable(page))) {
      throw new IllegalArgumentException(
          "--write needs a page that exists, and all requests: no --only, and --seconds above 0");
    }
    Installation installation = install();
    List<String> settings = new ArrayList<>(engine.firstNodeSettings());
    settings.add("indices.memory.index_buffer_size: 30%"); // A segment must fit.
    if (engine == Engine.ELASTICSEARCH) {
      settings.add("xpack.security.enabled: false");
    }
    try (Node node = new Node(installation, "first", "-Xms4g -Xmx4g", settings)) {
      node.start();
      for (Dataset data : datasets) {
        Loader loader = new Loader(engine, node.client(), data);
        List<Long> bytes = data.variants().stream().map(loader::load).toList();
        publish(data, measure(node.client(), data, bytes));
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

  private Report measure(Client client, Dataset data, List<Long> bytes) {
    List<String> indexes = data.variants().stream().map(Variant::index).toList();
    List<Request> requests =
        data.requests().stream()
            .filter(request -> seconds > 0 && (only == null || only.matcher(request.name()).find()))
            .toList();
    // Everything warms up before anything is timed, so that the JIT has seen the whole mix.
    requests.forEach(request -> Comparison.warmUp(client, indexes, request, seconds / 2));
    List<Comparison> rows = new ArrayList<>();
    for (Request request : requests) {
      rows.add(Comparison.run(client, indexes, request, seconds));
      System.err.print(Report.line(rows.getLast()));
    }
    String version = client.version();
    String title =
        String.format(Locale.ROOT, "%,d %s, version %s", data.size(), data.name(), version);
    return new Report(title, data.variants(), bytes, rows);
  }

  private void publish(Dataset data, Report report) throws IOException {
    String tables = report.summary() + "\n" + report.details();
    System.out.println(tables);
    if (page != null) {
      Report.replace(page, engine.id() + " " + data.name(), tables);
    }
  }
}
