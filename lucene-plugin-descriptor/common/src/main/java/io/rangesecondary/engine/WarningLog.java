package io.rangesecondary.engine;

import java.util.List;
import java.util.function.Consumer;

/** Logs each of an index's warnings once, when it first applies. */
public final class WarningLog {
  private final Consumer<String> log;
  private volatile long checkedVersion = -1;
  private List<String> logged = List.of();

  /** Sends the warnings to {@code log}. */
  public WarningLog(Consumer<String> log) {
    this.log = log;
  }

  /**
   * Logs what is new. This is cheap enough for every search, because it does nothing until {@code
   * version}, that of the index's metadata, changes.
   */
  public void check(long version, ServedFields fields) {
    if (version == checkedVersion) {
      return;
    }
    synchronized (this) {
      List<String> warnings = fields.warnings();
      warnings.stream().filter(warning -> !logged.contains(warning)).forEach(log);
      logged = warnings;
      checkedVersion = version;
    }
  }
}
