package org.latentforce.internal.results.migration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Passes;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.sampling.NoiseStream;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.system.Seeds;

/** An update joins new draws to saved ones by their noise, if their streams have one name. */
class BlockStreamTest {
  private static final Study STUDY =
      SmallFits.study(
          """
          data.time = t
          mesh.step = 1
          parameters.s = "lognormal(0, 1)"
          forces.u = "matern32(1, 2)"
          observations.y = "normal(u, s)"
          """,
          SmallFits.table(new double[] {0, 4}, new double[] {1, 0}));

  private static List<Object> output(NoiseStream stream) {
    Approximation prior = Approximation.atPrior(STUDY.family());
    SamplePass pass = new Passes(STUDY.family(), SmallFits.ONE).alone(prior);
    Seeds seeds = new Seeds(7);
    stream.draw(seeds, 3, prior, pass);
    return List.of(
        Doubles.asList(pass.parameterNoise()),
        Doubles.asList(pass.pathNoise()),
        stream.again(seeds, 37, 2).sample(),
        Ints.asList(stream.modes(new double[] {0.5, 0.3, 0.2}, 70)));
  }

  @Test
  void todaysStreamHasTheReleasedNameOnlyWhileItGivesTheReleasedNoise() {
    NoiseStream released = new BlockStream();
    assertThat(output(NoiseStream.CURRENT).equals(output(released)))
        .isEqualTo(NoiseStream.CURRENT.name().equals(released.name()));
  }
}
