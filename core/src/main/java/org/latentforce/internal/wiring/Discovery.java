package org.latentforce.internal.wiring;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Failures;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.spi.Plugin;

/**
 * The plugins on a class path and in some folders. In a folder, each jar and each sub-folder of
 * jars has a class loader of its own, which stays open until this is closed.
 */
public final class Discovery implements AutoCloseable {
  /** A service loader need not get past an error, so give it up after this many. */
  private static final int MOST_FAILURES = 50;

  private final List<LoadedPlugin> plugins = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<JarLoader> loaders = new ArrayList<>();

  private Discovery() {}

  /**
   * Finds plugins. One that cannot be loaded is left out, with a warning.
   *
   * @throws InputException if a folder cannot be listed
   */
  public static Discovery of(ClassLoader classPath, List<Path> folders) {
    Set<Path> units = new LinkedHashSet<>();
    for (Path folder : folders) {
      try {
        units.addAll(list(folder.toRealPath()));
      } catch (IOException e) {
        throw new InputException(
            folder + ": cannot list this plugin folder. Name a folder that holds plugin jars.", e);
      }
    }
    Discovery found = new Discovery();
    found.load(classPath, "the class path");
    units.forEach(found::open);
    return found;
  }

  public List<LoadedPlugin> plugins() {
    return List.copyOf(plugins);
  }

  /** What could not be loaded. Each warning names the jar. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A registry of these plugins, which carries these warnings too. */
  public Registry registry() {
    return Registry.of(plugins, warnings());
  }

  @Override
  public synchronized void close() {
    try {
      JarLoader.release(loaders);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      loaders.clear();
    }
  }

  private void open(Path unit) {
    List<Path> jars = new ArrayList<>();
    JarLoader loader;
    Path reading = unit;
    try {
      for (Path jar : Files.isDirectory(unit) ? list(unit) : List.of(unit)) {
        if (isJar(jar)) {
          reading = jar;
          // A class loader would skip a damaged jar in silence.
          new JarFile(jar.toFile()).close();
          jars.add(jar);
        }
      }
      if (jars.isEmpty()) {
        return;
      }
      loader = JarLoader.of(jars);
    } catch (IOException e) {
      warnings.add(
          reading
              + " was left out: it is damaged or unreadable ("
              + e.getMessage()
              + "). Copy it again.");
      return;
    }
    loaders.add(loader);
    if (!load(loader, unit.toString())) {
      warnings.add(
          unit
              + " offers no plugin: it has no META-INF/services/"
              + Plugin.class.getName()
              + ". If a plugin needs it, put both in one sub-folder.");
    }
  }

  /** Returns whether the loader names any plugin, working or not. */
  private boolean load(ClassLoader loader, String where) {
    Iterator<Plugin> offered = ServiceLoader.load(Plugin.class, loader).iterator();
    int before = plugins.size();
    int failures = 0;
    while (failures < MOST_FAILURES) {
      try {
        if (!offered.hasNext()) {
          break;
        }
        plugins.add(LoadedPlugin.of(offered.next()));
      } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
        failures++;
        warnings.add("A plugin in " + where + " was left out: " + Failures.explain(e));
      }
    }
    return failures > 0 || plugins.size() > before;
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(file);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** The plugins beside the engine's own classes, which are found when first needed. */
  public static Registry onClassPath() {
    return ClassPath.FOUND.get();
  }

  private static final class ClassPath {
    static final Supplier<Registry> FOUND =
        Suppliers.memoize(
            () -> {
              try (Discovery found = Discovery.of(Discovery.class.getClassLoader(), List.of())) {
                return found.registry();
              }
            });
  }
}
