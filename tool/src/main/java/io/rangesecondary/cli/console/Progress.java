package io.rangesecondary.cli.console;

import java.io.Console;
import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, which draws nothing unless the tool runs in a terminal. */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 250;

  private final @Nullable ProgressBar bar;
  private final @Nullable ProgressBarConsumer line;

  /** Starts a task of {@code total} steps, or of an unknown number if that is not positive. */
  public Progress(String task, long total) {
    this(task, total, inTerminal() ? System.err : null);
  }

  Progress(String task, long total, @Nullable PrintStream terminal) {
    if (terminal == null) {
      line = null;
      bar = null;
      return;
    }
    line =
        new DelegatingProgressBarConsumer(
            text -> terminal.append('\r').append(text).flush(), WIDTH);
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total > 0 ? total : -1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setConsumer(line)
            .build();
  }

  @SuppressWarnings("SystemConsoleNull") // Java 21 does return null
  private static boolean inTerminal() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      // Java 22 to 24 give a console even when the output is redirected.
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  public void step(long steps) {
    if (bar != null) {
      bar.stepBy(steps);
    }
  }

  @Override
  public void close() {
    if (bar != null && line != null) {
      bar.close();
      // The bar's own clearing is skipped when a task ends before it is first drawn.
      line.clear();
    }
  }
}
