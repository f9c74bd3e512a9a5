package io.rangesecondary.benchmarks.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The operating system's cache of files, on Linux. */
public final class Disk {
  private Disk() {}

  /** Returns whether {@link #evict} can work here. */
  public static boolean canEvict() {
    return System.getProperty("os.name").equals("Linux");
  }

  /** Drops an index's files from memory. With these flags, dd only calls posix_fadvise. */
  public static void evict(Path index) throws IOException {
    try (Stream<Path> files = Files.list(index)) {
      for (Path file : files.toList()) {
        Process dd =
            new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0", "status=none")
                .inheritIO()
                .start();
        if (dd.onExit().join().exitValue() != 0) {
          throw new IOException("dd could not evict " + file);
        }
      }
    }
  }

  /** Says how much the device of a folder reads around each page that is missed. */
  public static String readAhead(Path folder) throws IOException {
    long device = (Long) Files.getAttribute(folder, "unix:dev");
    long major = (device >>> 8) & 0xFFF;
    long minor = (device & 0xFF) | ((device >>> 12) & 0xFFF00);
    // A partition has its setting in the disk above it.
    for (String place : List.of("queue", "../queue")) {
      Path setting = Path.of("/sys/dev/block", major + ":" + minor, place, "read_ahead_kb");
      if (Files.isReadable(setting)) {
        return Files.readString(setting).strip() + " KiB";
      }
    }
    return "unknown";
  }
}
