package org.latentforce.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import com.typesafe.config.Config;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.error.InputException;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.components.LoadedPlugin;
import org.latentforce.internal.model.components.Registry;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;

/** Loads real jars, which the test compiles. */
class DiscoveryTest {
  private static final ClassLoader BARE = ClassLoader.getPlatformClassLoader();
  private static final String SPI_CLASS = "org/latentforce/spi/Plugin.class";

  @TempDir static Path classes;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws Exception {
    Path source =
        Files.writeString(
            classes.resolve("All.java"),
            """
        package p;
        import java.util.*;
        import org.latentforce.spi.*;
        public class All {
          static List<Factory<Real>> one(String name, java.util.function.Supplier<Real> value) {
            return List.of(Factory.of(name, "Help.", List.of(), given -> value.get()));
          }
          public static class Library { static Real value() { return Real.of(7); } }
          public static class Good implements Plugin {
            public List<Factory<Real>> functions() { return one("good", () -> Real.ONE); }
          }
          public static class Lazy implements Plugin {
            public List<Factory<Real>> functions() { return one("lazy", () -> Library.value()); }
          }
          public static class Eager implements Plugin {
            public List<Factory<Real>> functions() { Library.value(); return List.of(); }
          }
          public static class Busy extends Thread implements Plugin {
            static { Thread own = new Busy(); own.setDaemon(true); own.setName("busy"); own.start(); }
            public void run() { while (!isInterrupted()) java.util.concurrent.locks.LockSupport.park(); }
          }
          public static class Heir extends Library implements Plugin {}
          public static class Newer extends Good { public int requiredLevel() { return 999; } }
        }
        """);
    String api =
        Path.of(Plugin.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    api,
                    "-d",
                    classes.toString(),
                    source.toString()))
        .isZero();
  }

  /** A jar that offers a plugin, if one is named, with the first class and the others given. */
  private Path jar(String name, String plugin, String... others) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    entries.put("p/All.class", Files.readAllBytes(classes.resolve("p/All.class")));
    for (String each : Stream.concat(Stream.ofNullable(plugin), Stream.of(others)).toList()) {
      if (each.equals(SPI_CLASS)) {
        try (InputStream bundled = Plugin.class.getResourceAsStream("Plugin.class")) {
          entries.put(each, bundled.readAllBytes());
        }
      } else {
        String entry = "p/All$" + each + ".class";
        entries.put(entry, Files.readAllBytes(classes.resolve(entry)));
      }
    }
    if (plugin != null) {
      entries.put(
          "META-INF/services/" + Plugin.class.getName(),
          ("p.All$" + plugin).getBytes(StandardCharsets.UTF_8));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, "2.5");
    Path jar = folder.resolve(name);
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return jar.toRealPath();
  }

  private static Real call(Registry registry, String name) {
    Component<Real> function = registry.get(Kind.FUNCTION, name);
    return function.run(() -> function.factory().create(null));
  }

  @Test
  void aJarWithItsOwnApiWorksAndSeesOnlyTheSpiAndTheJdk() throws Exception {
    Path jar = jar("my good.jar", "Good", SPI_CLASS);
    ClassLoader loader;
    try (Discovery found = Discovery.of(BARE, List.of(folder, folder))) {
      assertThat(call(found.registry(), "good")).isSameAs(Real.ONE);
      LoadedPlugin origin = found.registry().get(Kind.FUNCTION, "good").origin();
      assertThat(List.of(origin.jar(), origin.version())).containsExactly(jar.toString(), "2.5");
      loader = origin.plugin().getClass().getClassLoader();
      assertThat(loader.loadClass(Nullable.class.getName())).isSameAs(Nullable.class);
      assertThat(loader.loadClass("java.sql.Date")).isNotNull();
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
        assertThat(loader.loadClass("jdk.incubator.vector.DoubleVector")).isNotNull();
      }
      for (Class<?> hidden : List.of(Registry.class, Guice.class, Config.class)) {
        assertThatThrownBy(() -> loader.loadClass(hidden.getName()))
            .isInstanceOf(ClassNotFoundException.class);
      }
      assertThat(loader.getResource("p/All.class")).isNotNull();
    }
    assertThat(loader.getResource("p/All.class")).isNull();
  }

  private ClassLoader openAndClose() {
    try (Discovery found = Discovery.of(BARE, List.of(folder))) {
      return found.plugins().get(0).plugin().getClass().getClassLoader();
    }
  }

  @Test
  void aLoaderThatAThreadHoldsIsUsedAgainUntilItsJarChanges() throws Exception {
    jar("busy.jar", "Busy");
    ClassLoader first = openAndClose();
    assertThat(openAndClose()).isSameAs(first);
    Files.delete(folder.resolve("busy.jar"));
    jar("busy.jar", "Busy", "Library");
    assertThat(openAndClose()).isNotSameAs(first);

    List<Thread> started =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("busy"))
            .toList();
    assertThat(started).hasSize(2);
    for (Thread thread : started) {
      thread.interrupt();
      thread.join();
    }
    assertThat(openAndClose().getResource("p/All.class")).isNull();
    assertThat(first.getResource("p/All.class")).isNull();
  }

  @Test
  void aSubFolderSharesOneLoaderAndLooseJarsDoNot() throws IOException {
    jar("both/lazy.jar", "Lazy");
    jar("both/library.jar", null, "Library");
    try (Discovery found = Discovery.of(BARE, List.of(folder))) {
      assertThat(call(found.registry(), "lazy").constant()).hasValue(7);
      assertThat(found.warnings()).isEmpty();
    }
    try (Discovery found = Discovery.of(BARE, List.of(folder.resolve("both")))) {
      assertThat(found.warnings())
          .singleElement()
          .asString()
          .contains("library.jar offers no plugin");
      assertThatThrownBy(() -> call(found.registry(), "lazy"))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("lazy.jar", "p.All$Library is missing");
    }
  }

  @Test
  void brokenJarsAreNamedAndTheRestWork() throws IOException {
    byte[] whole = Files.readAllBytes(jar("good.jar", "Good"));
    Files.write(folder.resolve("cut.jar"), Arrays.copyOf(whole, whole.length / 2));
    jar("eager.jar", "Eager");
    jar("heir.jar", "Heir");
    jar("newer.jar", "Newer", "Good");
    try (Discovery found = Discovery.of(BARE, List.of(folder))) {
      Registry registry = found.registry();
      assertThat(call(registry, "good")).isSameAs(Real.ONE);
      assertThat(registry.plugins()).hasSize(1);
      assertThat(registry.warnings())
          .satisfiesExactly(
              cut -> assertThat(cut).contains("cut.jar", "damaged"),
              heir -> assertThat(heir).contains("heir.jar", "p.All$Library is missing"),
              eager -> assertThat(eager).contains("eager.jar", "p.All$Library is missing"),
              newer -> assertThat(newer).contains("newer.jar", "needs SPI level 999"));
      assertThatThrownBy(() -> registry.get(Kind.FUNCTION, "godo"))
          .hasMessage("unknown function 'godo'. Did you mean 'good'? Choose from: good.");
    }
  }

  @Test
  void twoPluginsWithOneNameAreAnErrorThatNamesBothJars() throws IOException {
    jar("first.jar", "Good");
    jar("second.jar", "Good");
    try (Discovery found = Discovery.of(BARE, List.of(folder))) {
      assertThatThrownBy(found::registry)
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("'good'", "first.jar", "second.jar");
    }
  }

  @Test
  void aMissingFolderIsAnError() {
    assertThatThrownBy(() -> Discovery.of(BARE, List.of(folder.resolve("absent"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent");
  }

  private record Share(String key, String value) implements Plugin {
    @Override
    public List<Preset> presets() {
      return List.of(new Preset("shared", "Help.", Map.of(key, value)));
    }
  }

  @Test
  void presetsMergeUnlessTheyDisagree() {
    assertThat(
            Registry.of(new Share("a", "1"), new Share("b", "2"), new Share("a", "1"))
                .presets()
                .get("shared")
                .settings())
        .isEqualTo(Map.of("a", "1", "b", "2"));
    assertThatThrownBy(() -> Registry.of(new Share("a", "1"), new Share("a", "2")))
        .hasMessageContaining("'a' of the preset 'shared' is offered twice");
  }

  @Test
  void aHostAddsPluginsThroughGuice() throws IOException {
    jar("good.jar", "Good");
    try (Discovery found = Discovery.of(BARE, List.of(folder))) {
      Registry registry =
          Guice.createInjector(
                  new RegistryModule(found.plugins(), found.warnings()),
                  binder ->
                      Multibinder.newSetBinder(binder, LoadedPlugin.class)
                          .addBinding()
                          .toInstance(LoadedPlugin.of(new Share("a", "1"))))
              .getInstance(Registry.class);
      assertThat(registry.names(Kind.FUNCTION)).containsExactly("good");
      assertThat(registry.presets()).containsOnlyKeys("shared");
    }
  }
}
