package org.latentforce.internal.wiring;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The class loader of one plugin's jars.
 *
 * <p>A library such as ND4J starts threads that never end. They hold its classes and its native
 * code until the JVM exits, so closing its loader frees nothing, and a new loader would add as much
 * again. Such a loader is kept instead, for whoever next opens the same jars.
 */
final class JarLoader extends URLClassLoader {
  /** Those that nobody uses, and that a thread still holds. */
  private static final List<JarLoader> KEPT = new ArrayList<>();

  static {
    registerAsParallelCapable();
  }

  /** A jar that is replaced is another jar. */
  private record Jar(Path path, long size, FileTime modified) {}

  private final List<Jar> jars;

  private JarLoader(List<Jar> jars, List<URL> urls) {
    super(urls.toArray(URL[]::new), new SpiLoader());
    this.jars = jars;
  }

  /** A loader that is the caller's alone, until the caller releases it. */
  static JarLoader of(List<Path> files) throws IOException {
    List<Jar> jars = new ArrayList<>();
    List<URL> urls = new ArrayList<>();
    for (Path file : files) {
      jars.add(new Jar(file, Files.size(file), Files.getLastModifiedTime(file)));
      urls.add(file.toUri().toURL());
    }
    synchronized (KEPT) {
      for (int i = 0; i < KEPT.size(); i++) {
        if (KEPT.get(i).jars.equals(jars)) {
          return KEPT.remove(i);
        }
      }
    }
    return new JarLoader(jars, urls);
  }

  /** Closes these loaders, and any that were kept before, unless a thread holds them. */
  static void release(List<JarLoader> loaders) throws IOException {
    if (loaders.isEmpty()) {
      return;
    }
    List<JarLoader> free;
    synchronized (KEPT) {
      KEPT.addAll(loaders);
      Set<Thread> threads = Thread.getAllStackTraces().keySet();
      free = KEPT.stream().filter(each -> threads.stream().noneMatch(each::isHeldBy)).toList();
      KEPT.removeAll(free);
    }
    IOException failure = null;
    for (JarLoader loader : free) {
      try {
        loader.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private boolean isHeldBy(Thread thread) {
    return equals(thread.getClass().getClassLoader()) || equals(thread.getContextClassLoader());
  }
}
