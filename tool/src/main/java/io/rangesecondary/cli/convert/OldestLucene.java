package io.rangesecondary.cli.convert;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Runs our classes on the oldest supported Lucene, which the tool's jar carries in a folder.
 *
 * <p>No Lucene opens what a newer one wrote, so a copy made by the tool's own would be of no use to
 * an application on the older.
 */
final class OldestLucene extends ClassLoader {
  private static final List<String> FOLDERS =
      List.of("oldest-lucene/core/", "oldest-lucene/backward-codecs/", "oldest-lucene/library/");

  OldestLucene() {
    super("oldest-lucene", OldestLucene.class.getClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean lucene = name.startsWith("org.apache.lucene.");
    if (!lucene && !name.startsWith("io.rangesecondary.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name, lucene ? FOLDERS : List.of(""));
    }
  }

  private Class<?> define(String name, List<String> folders) throws ClassNotFoundException {
    for (String folder : folders) {
      try (InputStream in =
          getParent().getResourceAsStream(folder + name.replace('.', '/') + ".class")) {
        if (in != null) {
          byte[] bytes = in.readAllBytes();
          return defineClass(name, bytes, 0, bytes.length);
        }
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
    throw new ClassNotFoundException(name);
  }

  /** Hides the new Lucene's service files, which may name classes that the old one lacks. */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = new ArrayList<>();
    for (String folder : FOLDERS) {
      found.addAll(Collections.list(getParent().getResources(folder + name)));
    }
    return Collections.enumeration(found);
  }
}
