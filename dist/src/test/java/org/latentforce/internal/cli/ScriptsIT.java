package org.latentforce.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real scripts, each run as a process. */
@DisabledOnOs(OS.WINDOWS)
@Tag("long")
class ScriptsIT {
  private static final Path ROOT = Path.of(System.getProperty("latentforce.root"));

  @TempDir static Path dir;
  private static Path tree;
  private static Path lfm;
  private static Path model;

  private final Map<String, String> environment = new HashMap<>();

  @BeforeAll
  static void installBehindALinkInAPathWithSpaces() throws IOException {
    Path built = ROOT.resolve("dist/target/latentforce");
    tree = dir.resolve("my tools");
    try (Stream<Path> files = Files.walk(built)) {
      for (Path file : files.toList()) {
        Files.copy(file, tree.resolve(built.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    lfm = Files.createSymbolicLink(dir.resolve("lfm"), Path.of("my tools/bin/lfm"));
    model = Folders.starter(dir.resolve("my model"));
  }

  private Process start(Object... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Ran.words(command)).directory(dir.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("LFM_") || name.endsWith("_OPTIONS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("LFM_CACHE", dir.resolve("my cache").toString());
    builder.environment().putAll(environment);
    return builder
        .redirectOutput(dir.resolve("stdout").toFile())
        .redirectError(dir.resolve("stderr").toFile())
        .start();
  }

  private Ran run(Object... command) throws Exception {
    return finish(start(command));
  }

  private static Ran finish(Process process) throws Exception {
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Ran(
        process.exitValue(),
        Files.readString(dir.resolve("stdout")),
        Files.readString(dir.resolve("stderr")));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + text).toFile().setExecutable(true)).isTrue();
  }

  @Test
  void aFitUsesVectorsAndTheArchiveAndTheJvmSaysNothing() throws Exception {
    environment.put("LFM_JAVA_OPTS", "-Xlog:class+load:file=classes.log -XX:+UseParallelGC");
    Ran ran = run(lfm, "fit", model, "--quiet", "--out", "a fit").succeeded();
    assertThat(ran.err()).isEmpty();
    assertThat(ran.out()).contains("decay");
    assertThat(Files.readString(dir.resolve("classes.log")))
        .contains(
            "java.util.zip.ZipOutputStream source: shared objects file",
            "jdk.incubator.vector.DoubleVector ");
    run(lfm, "check", "absent.conf").refused("absent.conf");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, G1",
    "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
    "JAVA_TOOL_OPTIONS, -XX:MaxGCPauseMillis=50, Serial",
    "JDK_JAVA_OPTIONS, @collector, Parallel",
    "_JAVA_OPTIONS, -XX:+UseParallelGC, Parallel",
    "LFM_JAVA_OPTS, -XX:+UseG1GC, G1"
  })
  void theUsersCollectorIsUsed(String variable, String option, String collector) throws Exception {
    Files.writeString(dir.resolve("collector"), "-XX:+UseParallelGC");
    environment.put("LFM_JAVA_OPTS", "-Xlog:gc");
    environment.merge(variable, option, (log, own) -> log + " " + own);
    assertThat(run(lfm, "--version").succeeded().out()).contains("Using " + collector);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-XX:-UseFMA", "-XX:TieredStopAtLevel=1", "-XX:CompilationMode=quick-only"})
  void aJvmThatCannotCompileVectorsTakesThePlainLoops(String option) throws Exception {
    environment.put("LFM_JAVA_OPTS", "-Xlog:class+load:file=plain.log:none:filecount=0 " + option);
    run(
            lfm,
            "fit",
            model,
            "--method=vi",
            "--draws=64",
            "--set=inference.iterations=20",
            "--out=plain")
        .succeeded();
    assertThat(Files.readString(dir.resolve("plain.log")))
        .contains("kernel.Bytecode ")
        .doesNotContain("kernel.VectorLoops", "iaf.VectorKernels");
  }

  @Test
  void aDamagedOrUnwritableCacheIsHarmless() throws Exception {
    run(lfm, "--version").succeeded();
    Path damaged = Files.createDirectory(dir.resolve("damaged"));
    for (String name : dir.resolve("my cache").toFile().list()) {
      Files.writeString(damaged.resolve(name), "not an archive");
    }
    for (Path cache : List.of(damaged, model.resolve("under a file"))) {
      environment.put("LFM_CACHE", cache.toString());
      Ran ran = run(lfm, "--version").succeeded();
      assertThat(ran.out()).matches("Latentforce \\d.*\n");
      assertThat(ran.err()).isEmpty();
    }
  }

  @Test
  void theDistributionsPluginFolderIsSearched() throws Exception {
    Path jar = Files.writeString(tree.resolve("plugins/cut.jar"), "PK");
    try {
      assertThat(run(lfm, "plugins").succeeded().err()).contains("cut.jar");
    } finally {
      Files.delete(jar);
    }
  }

  /** It takes a new JVM, in which nobody has asked for a generator yet. */
  @Test
  void aPluginAndThenItsHostFindTheDefaultRandomGenerator() throws Exception {
    Path source =
        Files.writeString(
            dir.resolve("Dice.java"),
            """
            import java.util.List;
            import java.util.random.RandomGenerator;
            import org.latentforce.spi.*;
            public class Dice implements Plugin {
              static Real roll() { return Real.of(RandomGenerator.getDefault().nextInt(1, 2)); }
              public List<Factory<Real>> functions() {
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                  Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
                  roll();
                  System.out.println("the host rolled");
                }));
                return List.of(Factory.of("dice", "Rolls.", List.of(), given -> roll()));
              }
            }
            """);
    Path classes = dir.resolve("dice");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("org.latentforce.spi.Plugin"), "Dice");
    Path jdk = Path.of(System.getProperty("java.home"), "bin");
    Path plugins = Files.createDirectory(dir.resolve("dice plugins"));
    run(jdk.resolve("javac"), "-cp", tree + "/lib/*", "-d", classes, source).succeeded();
    run(jdk.resolve("jar"), "cf", plugins.resolve("dice.jar"), "-C", classes, ".").succeeded();
    Ran ran = run(lfm, "check", model, "--plugins", plugins, "--set=definitions.one=dice()");
    assertThat(ran.succeeded().out()).contains("the host rolled");
  }

  @Test
  void aSignalLeavesACheckpoint() throws Exception {
    Process fit =
        start(
            lfm, "fit", model, "--out=stopped", "--method=nuts", "--set=inference.warmup=1000000");
    while (fit.isAlive() && !Files.readString(dir.resolve("stderr")).contains("Training")) {
      Thread.sleep(100);
    }
    // SIGTERM takes the path of SIGINT, which a build in the background would ignore.
    fit.destroy();
    Ran ran = finish(fit);
    assertThat(ran.status()).isEqualTo(143);
    assertThat(ran.err()).contains("--resume");
    assertThat(dir.resolve("stopped/.latentforce/checkpoints/fit.lfm")).isRegularFile();
  }

  @Test
  void runningOutOfMemoryIsExplained() throws Exception {
    environment.put("LFM_JAVA_OPTS", "-Xmx64m");
    Ran ran = run(lfm, "fit", model, "--quiet", "--out=big", "--set=mesh.step=0.0001");
    assertThat(ran.status()).isNotZero();
    assertThat(ran.err()).hasLineCount(1).contains("memory", "-Xmx");
  }

  @Test
  void anOldJavaIsRefused() throws Exception {
    script(dir.resolve("old/bin/java"), "echo 'openjdk version \"1.8.0_402\"' >&2");
    environment.put("JAVA_HOME", dir.resolve("old").toString());
    Ran ran = run(lfm, "--version");
    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.err()).contains("Java 17");
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "there is no bash");
    String script =
        """
        eval "$(./lfm completion bash)"
        offer() {
          COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"
          _complete_lfm; echo "${COMPREPLY[@]}"
        }
        offer lfm fi; offer lfm fit --res; offer lfm fit --method n
        """;
    assertThat(run("/bin/bash", "-c", script).out().lines())
        .containsExactly("fit", "--resume", "nuts");
  }

  @Test
  void theCheckoutsLauncherBuildsOnlyWhenSourcesChange() throws Exception {
    Path checkout = dir.resolve("my checkout");
    for (String module :
        List.of(
            "",
            "api",
            "core",
            "plugins",
            "plugins/tables",
            "plugins/standard",
            "plugins/local-iaf",
            "dist")) {
      Files.createDirectories(checkout.resolve(module).resolve("src/main"));
      Files.createFile(checkout.resolve(module).resolve("pom.xml"));
    }
    Files.copy(ROOT.resolve("lfm"), checkout.resolve("lfm"), StandardCopyOption.COPY_ATTRIBUTES);
    Path link = Files.createSymbolicLink(dir.resolve("launch"), checkout.resolve("lfm"));
    script(checkout.resolve("built"), "printf '<%s>' \"$@\"; exit 7");
    script(
        dir.resolve("path/mvn"),
        """
        echo build >>builds; echo chatter
        [ ! -e core/src/main/broken ] || exit 1
        mkdir -p dist/target/latentforce/bin && cp built dist/target/latentforce/bin/lfm
        """);
    environment.put("PATH", dir.resolve("path") + ":" + System.getenv("PATH"));
    Ran expected = new Ran(7, "<a b><*>", "");

    assertThat(run(link, "a b", "*")).isEqualTo(expected);
    assertThat(run(link, "a b", "*")).isEqualTo(expected);
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);

    Path broken = Files.createFile(checkout.resolve("core/src/main/broken"));
    assertThat(run(link)).isEqualTo(new Ran(1, "", "chatter\nlfm: the build failed.\n"));

    // A lock whose owner has ended does not hold the next build up.
    Files.delete(broken);
    Process ended = start("true");
    finish(ended);
    Files.createSymbolicLink(
        checkout.resolve("dist/target/launcher.lock"), Path.of("" + ended.pid()));
    assertThat(run(link, "a b", "*")).isEqualTo(expected);
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(3);
  }
}
