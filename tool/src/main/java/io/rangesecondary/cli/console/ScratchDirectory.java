package io.rangesecondary.cli.console;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.lucene.util.IOUtils;

/** A directory of unfinished work. It goes away when it is closed, or the user interrupts us. */
public final class ScratchDirectory implements Closeable {
  /** A writer can add files while an interrupt deletes them, so one pass may not be enough. */
  private static final int DELETE_ATTEMPTS = 10;

  private static volatile boolean interrupted;

  private final Path path;
  private final Thread onInterrupt = new Thread(this::abandon);

  /** Takes charge of an existing directory. */
  public ScratchDirectory(Path path) {
    this.path = path;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Returns whether an interrupt took a directory away, which makes the work in it fail. */
  public static boolean interrupted() {
    return interrupted;
  }

  public Path path() {
    return path;
  }

  /** Gives the finished work its real name, in one step. */
  public synchronized void renameTo(Path target) throws IOException {
    if (interrupted) {
      throw new IOException("interrupted");
    }
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private synchronized void abandon() {
    interrupted = true;
    for (int attempt = 1; Files.exists(path) && attempt <= DELETE_ATTEMPTS; attempt++) {
      try {
        IOUtils.rm(path);
      } catch (IOException e) {
        if (attempt == DELETE_ATTEMPTS) {
          System.err.println("Could not delete " + Text.printable(path.toString()));
        }
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.rm(path);
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook finds nothing left to do.
    }
  }
}
