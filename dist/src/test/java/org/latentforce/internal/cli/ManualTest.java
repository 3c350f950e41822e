package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latentforce.error.InputException;
import org.latentforce.internal.cli.Manual.Piece;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.language.Resolver;
import org.latentforce.internal.wiring.Discovery;

/** The examples in the docs, and those in the examples folder. */
class ManualTest {
  private static final Pattern UNKNOWN_NAME = Pattern.compile("unknown name '([^']+)'");
  private static final Pattern NO_INITIAL = Pattern.compile("Add states\\.(\\w+)\\.initial");

  @TempDir static Path plugins;
  private static Discovery discovery;
  private static List<String> sources;

  @BeforeAll
  static void buildTheExamplePlugin(@TempDir Path classes) {
    String main = "examples/plugin/src/main";
    List<Path> files = Manual.files(".java", main).toList();
    String path = System.getProperty("java.class.path");
    tool("javac", "-proc:none", "-encoding", "UTF-8", "-cp", path, "-d", classes, files);
    Path resources = Manual.ROOT.resolve(main).resolve("resources");
    tool("jar", "-cf", plugins.resolve("growth.jar"), "-C", classes, ".", "-C", resources, ".");
    discovery = Discovery.of(ManualTest.class.getClassLoader(), List.of(plugins));
    sources =
        Manual.files(".java", "api", "core", "plugins", "dist", "examples")
            .map(file -> unindented(Manual.read(file)))
            .toList();
  }

  @AfterAll
  static void closeIt() {
    discovery.close();
  }

  static Stream<Piece> models() {
    return Manual.blocks("hocon");
  }

  @ParameterizedTest
  @MethodSource
  void models(Piece block) {
    ModelSource source = ModelSource.parse(block.text(), block.toString(), null);
    assertThat(Resolver.resolve(source, discovery.registry(), null).warnings()).isEmpty();
  }

  static Stream<Piece> fragments() {
    return Manual.blocks("hocon fragment");
  }

  @ParameterizedTest
  @MethodSource
  void fragments(Piece block) {
    resolveFragment(block.text(), block.toString());
  }

  @Test
  void aWrongFragmentIsCaught() {
    for (String text :
        List.of(
            "mesh {",
            "mesh.stpe = 1",
            "inference.transition { type = implicit, substep = 2 }",
            "forces.u = \"matern32(a, b) + matren12(c, d)\"",
            "parameters.a { prior = \"normal(b, c)\", lowest = 0 }")) {
      assertThatThrownBy(() -> resolveFragment(text, "wrong"), text)
          .isInstanceOf(InputException.class);
    }
  }

  static Stream<Piece> excerpts() {
    return Manual.blocks("java");
  }

  @ParameterizedTest
  @MethodSource
  void excerpts(Piece block) {
    String excerpt = unindented(block.text());
    assertThat(sources.stream().anyMatch(source -> source.contains(excerpt)))
        .as("%s is an excerpt of a source file:%n%s", block, block.text())
        .isTrue();
  }

  @Test
  void thePluginsPomIsTheExamplesOwn() {
    assertThat(Manual.blocks("xml").filter(block -> block.page().endsWith("plugins.md")))
        .map(Piece::text)
        .containsExactly(Manual.read(Manual.ROOT.resolve("examples/plugin/pom.xml")));
  }

  static Stream<Piece> commands() {
    return Manual.blocks("sh|bash|console").filter(block -> !Manual.calls(block.text()).isEmpty());
  }

  @ParameterizedTest
  @MethodSource
  void commands(Piece block) {
    for (List<String> call : Manual.calls(block.text())) {
      var parsed = Lfm.commandLine("").parseArgs(call.toArray(String[]::new));
      assertThat(parsed.hasSubcommand() || !parsed.matchedOptions().isEmpty())
          .as("%s: lfm %s does something", block, call)
          .isTrue();
    }
  }

  @Test
  void callsAreFoundAsAShellWould() {
    String script =
        """
        $ A=1 ./lfm fit m --set 'a=f(0, 1)' \\
            --quiet > log  # lfm no
        cd lfm && bin/lfm plugins | head
        """;
    assertThat(Manual.calls(script))
        .containsExactly(List.of("fit", "m", "--set", "a=f(0, 1)", "--quiet"), List.of("plugins"));
  }

  @Test
  void linksResolve() {
    List<Piece> links =
        Manual.links().filter(link -> !URI.create(link.text()).isAbsolute()).toList();
    assertThat(links).isNotEmpty();
    assertThat(links.stream().filter(link -> !resolves(link)).map(link -> link + " " + link.text()))
        .as("broken links")
        .isEmpty();
  }

  static Stream<Path> examples() {
    return Manual.files("model.conf", "examples");
  }

  @ParameterizedTest
  @MethodSource
  void examples(Path model) {
    List<Object> options =
        model.getParent().endsWith("plugin") ? List.of("--plugins", plugins) : List.of();
    assertThat(Ran.lfm("check", model, options).succeeded().err()).isEmpty();
  }

  /**
   * Resolves a fragment, once it has the names and initial values that it leaves to the rest of its
   * model. The optional dl4j plugin is not on the class path, so its components end the check.
   */
  private static void resolveFragment(String text, String name) {
    ModelSource source = ModelSource.parse(text, name, null);
    source = source.put(List.of("observations", "padding"), "normal(0, 1)");
    while (true) {
      try {
        Resolver.resolve(source, discovery.registry(), null);
        return;
      } catch (InputException e) {
        if (e.getMessage().contains("unknown conditioner 'dl4j")) {
          return;
        }
        ModelSource mended = supply(source, e.getMessage());
        if (mended.equals(source)) {
          throw e;
        }
        source = mended;
      }
    }
  }

  private static ModelSource supply(ModelSource source, String complaint) {
    Matcher name = UNKNOWN_NAME.matcher(complaint);
    Matcher state = NO_INITIAL.matcher(complaint);
    if (name.find()) {
      return source.put(List.of("parameters", name.group(1)), 1);
    }
    return state.find() ? source.put(List.of("states", state.group(1), "initial"), 1) : source;
  }

  private static boolean resolves(Piece link) {
    URI target = URI.create(link.text());
    Path file =
        target.getPath().isEmpty() ? link.page() : link.page().resolveSibling(target.getPath());
    return Files.exists(file)
        && file.normalize().startsWith(Manual.ROOT)
        && (target.getFragment() == null
            || !file.toString().endsWith(".md")
            || Manual.anchors(file).anyMatch(target.getFragment()::equals));
  }

  private static String unindented(String text) {
    return text.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static void tool(String name, Object... args) {
    String[] words = Ran.words(args).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .as(name)
        .isZero();
  }
}
