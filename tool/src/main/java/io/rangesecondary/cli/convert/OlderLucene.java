package io.rangesecondary.cli.convert;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Runs our classes on an older Lucene. The tool's jar carries each supported one in a folder.
 *
 * <p>No Lucene opens what a newer one wrote, so a copy made by the tool's own would be of no use to
 * an application on the older.
 */
final class OlderLucene extends ClassLoader {
  /** Oldest first. The module's pom.xml unpacks them. */
  private static final List<Version> CARRIED =
      List.of(Version.fromBits(10, 4, 0), Version.fromBits(10, 5, 0));

  private final List<String> folders;

  private OlderLucene(Version version) {
    super("lucene-" + version, OlderLucene.class.getClassLoader());
    folders =
        Stream.of(version + "/core/", version + "/backward-codecs/", "library/")
            .map(folder -> "older-lucene/" + folder)
            .toList();
  }

  /** Returns the oldest Lucene that reads what a version wrote, or null if that is the tool's. */
  static @Nullable OlderLucene toRead(Version writtenBy) {
    Version minor = Version.fromBits(writtenBy.major, writtenBy.minor, 0);
    return CARRIED.stream()
        .filter(version -> version.onOrAfter(minor))
        .findFirst()
        .map(OlderLucene::new)
        .orElse(null);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    boolean lucene = name.startsWith("org.apache.lucene.");
    if (!lucene && !name.startsWith("io.rangesecondary.")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : define(name, lucene ? folders : List.of(""));
    }
  }

  private Class<?> define(String name, List<String> places) throws ClassNotFoundException {
    for (String folder : places) {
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
    for (String folder : folders) {
      found.addAll(Collections.list(getParent().getResources(folder + name)));
    }
    return Collections.enumeration(found);
  }
}
