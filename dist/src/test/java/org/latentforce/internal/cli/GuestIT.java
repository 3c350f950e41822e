package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.spi.Plugin;

/** The packaged libraries in another program: on its class path, and on its module path. */
class GuestIT {
  private static final Path LIB = Manual.ROOT.resolve("dist/target/latentforce/lib");
  private static final String PLUGINS = "META-INF/services/" + Plugin.class.getName();

  private static final String HOST =
      """
      package host;
      import java.nio.file.Path;
      import org.latentforce.*;
      public class Main {
        public static void main(String[] args) {
          var injector = com.google.inject.Guice.createInjector(new LatentforceModule());
          try (Latentforce latentforce = injector.getInstance(Latentforce.class)) {
            Model model = Model.load(Path.of(args[0])).with("inference.draws", 100);
            Fit fit = latentforce.load(latentforce.fit(model).toBytes());
            System.out.println("draws: " + fit.drawCount());
            System.out.println("report: " + fit.report().contains("<svg"));
            System.out.println("rows: " + (Data.read(Path.of(args[1])).rows() > 0));
            System.out.println("unversioned: " + fit.report().contains("Plugin (unknown)"));
          }
        }
      }
      """;

  private static List<Path> libraries() {
    return Stream.of(LIB.toFile().list())
        .filter(name -> name.endsWith(".jar") && !name.matches("latentforce\\.jar|picocli.*"))
        .map(LIB::resolve)
        .toList();
  }

  private static String path() {
    return libraries().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** A provider of any other service could become the default of the whole program. */
  @Test
  void noLibraryOffersAServiceButPlugins() throws Exception {
    for (Path library : libraries()) {
      try (JarFile jar = new JarFile(library.toFile())) {
        assertThat(jar.stream().map(JarEntry::getName))
            .filteredOn(name -> name.matches("META-INF/services/.+"))
            .as("the services of %s", library)
            .isSubsetOf(PLUGINS);
      }
    }
  }

  /** The libraries that read workbooks are out of a host's sight, so they cannot clash. */
  @Test
  void noLibraryShowsPoiOrWhatItNeeds() throws Exception {
    for (Path library : libraries()) {
      try (JarFile jar = new JarFile(library.toFile())) {
        assertThat(jar.stream().map(JarEntry::getName))
            .as("the entries of %s", library)
            .noneMatch(
                name ->
                    name.matches(
                        "log4j.*|org/apache/(poi|xmlbeans|logging|commons/(io|compress))/.*"));
      }
    }
  }

  @Test
  void aModuleThatRequiresOnlyTheFacadeCanFit(@TempDir Path folder) throws Exception {
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"), "module host { requires org.latentforce; }");
    Path main = Files.writeString(folder.resolve("Main.java"), HOST);
    Path classes = folder.resolve("classes");
    assertThat(tool("javac", "-p", path(), "-d", classes, module, main)).isEmpty();

    Path output = folder.resolve("output.txt");
    List<String> command =
        Ran.words(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            List.of("--add-modules", "jdk.incubator.vector"),
            List.of("-p", path() + File.pathSeparator + classes, "-m", "host/host.Main"),
            Manual.ROOT.resolve("examples/toy/model.conf"),
            Manual.ROOT.resolve("dist/src/test/resources/faults/tables/iso-dates/data.xlsx"));
    Process host =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(host.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      host.destroy();
    }
    assertThat(Files.readAllLines(output))
        .as(Files.readString(output))
        .endsWith("draws: 100", "report: true", "rows: true", "unversioned: false");
    assertThat(Files.readString(output)).doesNotContainIgnoringCase("log4j");
  }

  /** No compiler sees the descriptors, which join their jars at packaging. */
  @ParameterizedTest
  @ValueSource(strings = {"", ".spi", ".plugin.standard", ".plugin.iaf", ".plugin.tables"})
  void aDescriptorMatchesItsClasses(String suffix) throws Exception {
    ModuleReference found =
        ModuleFinder.of(libraries().toArray(Path[]::new))
            .find("org.latentforce" + suffix)
            .orElseThrow();
    ModuleDescriptor module = found.descriptor();
    Set<String> exported =
        module.exports().stream().map(ModuleDescriptor.Exports::source).collect(Collectors.toSet());
    assertThat(module.packages())
        .filteredOn(name -> !name.contains(".internal"))
        .isSubsetOf(exported);

    Set<String> required =
        module.requires().stream().map(ModuleDescriptor.Requires::name).collect(Collectors.toSet());
    String used =
        tool(
            "jdeps",
            "--multi-release",
            "17",
            "--module-path",
            path(),
            "--add-modules",
            "ALL-MODULE-PATH,jdk.incubator.vector",
            "-include",
            "org\\.latentforce\\.(?!plugin\\.tables\\.internal).*",
            "-s",
            "-m",
            module.name());
    assertThat(used.lines().filter(line -> line.startsWith(module.name() + " -> ")))
        .map(line -> line.substring(line.indexOf("-> ") + 3))
        .isNotEmpty()
        .filteredOn(name -> !name.equals("jdk.incubator.vector"))
        .isSubsetOf(required);

    try (JarFile jar = new JarFile(new File(found.location().orElseThrow()))) {
      JarEntry services = jar.getJarEntry(PLUGINS);
      byte[] named = services == null ? new byte[0] : jar.getInputStream(services).readAllBytes();
      assertThat(module.provides().stream().flatMap(each -> each.providers().stream()))
          .containsExactlyElementsOf(new String(named, StandardCharsets.UTF_8).lines().toList());
    }
  }

  private static String tool(String name, Object... args) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] words = Ran.words(args).toArray(String[]::new);
    int status = ToolProvider.findFirst(name).orElseThrow().run(out, out, words);
    assertThat(status).as("%s: %s", name, said).isZero();
    return said.toString();
  }
}
