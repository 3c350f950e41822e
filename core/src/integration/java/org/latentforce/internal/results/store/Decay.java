package org.latentforce.internal.results.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.wiring.Engine;

/** A small non-linear model, with simulated data. */
public final class Decay {

  public static final String MODEL =
      """
      # A decay that an unknown force drives.
      parameters { rate = "lognormal(0, 0.3)", lengthscale = "lognormal(0.7, 0.3)" }
      states.x { derivative = "u - rate * sin(x)", initial = "normal(0, 1)" }
      forces.u = "matern32(1, lengthscale)"
      definitions.half_life = "log(2) / rate"
      observations.y = "normal(x, 0.2)"
      mesh.step = 0.5
      inference { method = vi, draws = 64, iterations = 20, flow = none, starts = 1 }
      """;

  private Decay() {}

  /** The model, with keys and their values in turn. */
  public static ModelSource source(String... changes) {
    ModelSource source = ModelSource.parse(MODEL, "model.conf", null);
    for (int i = 0; i < changes.length; i += 2) {
      source = source.with(changes[i], changes[i + 1]);
    }
    return source;
  }

  static ModelSource nuts() {
    return source("inference", "{ method = nuts, chains = 2, warmup = 30 }");
  }

  static Table table(long seed) {
    Random random = new Random(seed);
    double[] t = IntStream.range(0, 8).asDoubleStream().toArray();
    double[] y =
        Arrays.stream(t)
            .map(time -> StrictMath.sin(0.8 * time) + 0.2 * random.nextGaussian())
            .toArray();
    return Table.builder("simulated").add("t", t).add("y", y).build();
  }

  static Study study(ModelSource source) {
    return SmallFits.study(source, table(1));
  }

  public static byte[] bytes(Result result) {
    var out = new ByteArrayOutputStream();
    try {
      SavedFit.of(result).writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static SavedFit read(byte[] bytes, Engine engine) throws IOException {
    return SavedFit.read(
        new ByteArrayInputStream(bytes), "fit.lfm", engine.registry(), SmallFits.ONE);
  }

  /** Every draw of every scalar and path. */
  static double[][] draws(Result result) {
    Marginals marginals = Posterior.marginalsOf(result.draws(), SmallFits.ONE);
    List<double[]> all = new ArrayList<>();
    for (int i = 0; i < result.study().model().scalars().size(); i++) {
      all.add(marginals.scalarDraws(i));
    }
    for (int i = 0; i < result.study().model().paths().size(); i++) {
      for (int node = 0; node < result.study().dataset().mesh().nodes(); node++) {
        all.add(marginals.pathDraws(i, node));
      }
    }
    return all.toArray(double[][]::new);
  }
}
