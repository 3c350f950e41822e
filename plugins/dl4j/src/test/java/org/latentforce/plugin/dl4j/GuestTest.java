package org.latentforce.plugin.dl4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.latentforce.Data;
import org.latentforce.Latentforce;
import org.latentforce.Model;
import org.latentforce.spi.Plugin;
import org.nd4j.linalg.factory.Nd4j;

/** A fit with these conditioners leaves its host as it was. */
class GuestTest {
  private static final Model MODEL =
      Model.parse(
          """
          forces.u = "matern12(1, 2)"
          observations.y = "poisson(exp(u))"
          mesh.step = 1
          inference { method = vi, iterations = 2, draws = 32 }
          inference.flow = "local_iaf(layers = 1, conditioner = dl4j(width = 2))"
          """);
  private static final Data DATA = Data.builder().column("t", 0, 1, 2).column("y", 1, 0, 3).build();

  private static double[] twoDrawsAround(Runnable work) {
    Nd4j.getRandom().setSeed(42);
    double first = Nd4j.rand(1).getDouble(0);
    work.run();
    return new double[] {first, Nd4j.rand(1).getDouble(0), Nd4j.getRandom().getSeed()};
  }

  @Test
  void theCallersGeneratorGoesOnWhereItWas() {
    var network = UserNetworkTest.recurrent();
    double[] alone = twoDrawsAround(() -> {});
    try (Latentforce latentforce = Latentforce.builder().threads(1).build()) {
      assertThat(twoDrawsAround(() -> latentforce.fit(MODEL, DATA))).isEqualTo(alone);
    }
    assertThat(twoDrawsAround(() -> Dl4jConditioners.of(network, 1))).isEqualTo(alone);
  }

  @Test
  void openingThePluginFolderAgainStartsNoThreads(@TempDir Path folder) throws Exception {
    Path classes =
        Path.of(Dl4jPlugin.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path unit = Files.createDirectory(folder.resolve("dl4j"));
    String[] jar = {"-cf", unit.resolve("own.jar").toString(), "-C", classes.toString(), "."};
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, jar))
        .isZero();
    try (Stream<Path> jars = Files.list(classes.resolveSibling("plugin"))) {
      for (Path library :
          jars.filter(each -> !each.toString().contains("latentforce-dl4j")).toList()) {
        Files.copy(library, unit.resolve(library.getFileName()));
      }
    }
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    byte[] first = fitFrom(folder);
    Set<Thread> once = Thread.getAllStackTraces().keySet();
    assertThat(before.containsAll(once)).as("the folder's ND4J started no threads").isFalse();
    assertThat(fitFrom(folder)).isEqualTo(first);
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(once);
  }

  private static byte[] fitFrom(Path folder) {
    Latentforce.Builder builder =
        Latentforce.builder()
            .threads(1)
            .classLoader(ClassLoader.getPlatformClassLoader())
            .pluginFolder(folder);
    ServiceLoader.load(Plugin.class).stream()
        .filter(provider -> provider.type() != Dl4jPlugin.class)
        .forEach(provider -> builder.plugin(provider.get()));
    try (Latentforce latentforce = builder.build()) {
      return latentforce.fit(MODEL, DATA).toBytes();
    }
  }
}
