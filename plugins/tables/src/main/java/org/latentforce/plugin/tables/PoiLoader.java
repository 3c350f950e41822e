package org.latentforce.plugin.tables;

import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.latentforce.spi.TableReader;

/**
 * Loads Apache POI from a folder within this jar, together with the classes that use it. So a host
 * never meets its Log4j, its Commons libraries or its static limits, and may have any version of
 * them. Renaming the packages would not serve, as XMLBeans names classes in binary resources.
 */
final class PoiLoader extends URLClassLoader {
  private static final String MARKER = "/META-INF/poi/log4j2.component.properties";
  private static final String CLIENTS = PoiLoader.class.getPackageName() + ".internal.";
  private static final List<String> OWN = List.of(CLIENTS, "org.apache.", "org.openxmlformats.");

  private PoiLoader(URL folder) {
    super("poi", new URL[] {folder}, ClassLoader.getPlatformClassLoader());
  }

  /** Gives the sheets of a workbook. */
  @SuppressWarnings("unchecked") // That is the type of the class that is named.
  static Function<TableReader.Source, List<TableReader.Grid>> workbooks() {
    try {
      URL marker = Objects.requireNonNull(PoiLoader.class.getResource(MARKER), MARKER);
      return (Function<TableReader.Source, List<TableReader.Grid>>)
          new PoiLoader(new URL(marker, "./"))
              .loadClass(CLIENTS + "Workbooks")
              .getConstructor()
              .newInstance();
    } catch (MalformedURLException | ReflectiveOperationException e) {
      throw new IllegalStateException("the jar has lost its copy of Apache POI", e);
    }
  }

  /** Its own classes come first, since the platform's loader also sees a host's modules. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (OWN.stream().noneMatch(name::startsWith)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.startsWith(TableReader.class.getPackageName() + ".")) {
      return Class.forName(name, false, TableReader.class.getClassLoader());
    }
    if (!name.startsWith(CLIENTS)) {
      return super.findClass(name);
    }
    String file = "/" + name.replace('.', '/') + ".class";
    try (InputStream in = Objects.requireNonNull(PoiLoader.class.getResourceAsStream(file), file)) {
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
