package io.rangesecondary.benchmarks.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.Version;

/** The performance page. Results replace what stands between their markers; its prose stays. */
public final class Page {
  private final Path folder;
  private final String command;

  public Page(Path folder, String command) {
    this.folder = folder;
    this.command = command;
  }

  /** Writes a section, and under it the command that measures it. */
  public void put(String section, Object content) throws IOException {
    write(section, content + "\nFrom `" + command + "`.\n");
  }

  private void write(String section, String content) throws IOException {
    System.out.println(content);
    Path file = folder.resolve("performance.md");
    String open = "<!-- bench:" + section + " -->\n";
    String close = "<!-- /bench -->\n";
    String text = Files.exists(file) ? Files.readString(file) : "";
    if (!text.contains(open)) {
      text += "\n" + open + close;
    }
    int start = text.indexOf(open) + open.length();
    int end = text.indexOf(close, start);
    if (end < 0) {
      throw new IOException(file + " lacks the marker that ends the section " + section);
    }
    Files.writeString(file, text.substring(0, start) + "\n" + content + "\n" + text.substring(end));
  }

  public void draw(String name, Chart chart) throws IOException {
    Files.writeString(folder.resolve(name + ".svg"), chart.toSvg());
  }

  /** Records the hardware. */
  public void describeMachine() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String cpu =
        (Files.isReadable(info) ? Files.readAllLines(info) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    write(
        "machine",
        "Measured on %s, %s cores, %s, JDK %s, Lucene %s.\n"
            .formatted(
                cpu,
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                Runtime.version().feature(),
                Version.LATEST));
  }
}
