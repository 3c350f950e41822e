package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;
import org.latentforce.testkit.SamplerContract;

/** The engine's own kernel keeps the contract of a plugin's sampler. */
class HamiltonianTest {
  private record Kernel(IntFunction<Scaling> scaling) implements Sampler {
    /** Long enough that many moves are rejected, so a wrong test of acceptance would show. */
    private static final double STEP = 0.45;

    private static final int STEPS = 3;

    @Override
    public boolean batched() {
      return true;
    }

    @Override
    public int warmup() {
      return 0;
    }

    @Override
    public Chains start(Target target, double[] positions, long seed) {
      Lanes batch = new Lanes(positions, target.width());
      Hamiltonian kernel =
          new Hamiltonian(
              target,
              1,
              scaling.apply(target.parameters()),
              IntStream.range(0, target.width()).mapToObj(batch::lane).toList(),
              Workers.serial());
      SplittableRandom seeds = new SplittableRandom(seed);
      return () -> {
        kernel.move(STEP, STEPS, new Seeds(seeds.nextLong()));
        for (int lane = 0; lane < target.width(); lane++) {
          batch.setLane(lane, kernel.position(lane));
        }
        return new Draw(positions);
      };
    }
  }

  @Nested
  class Unscaled extends SamplerContract {
    @Override
    protected Sampler sampler() {
      return new Kernel(Scaling::identity);
    }
  }

  @Nested
  class Scaled extends SamplerContract {
    @Override
    protected Sampler sampler() {
      double[] centre = {-0.4, 0.2};
      double[][] root = {{1.5, 0}, {0.4, 0.5}};
      return new Kernel(
          size -> new Scaling(Arrays.copyOf(centre, size), Arrays.copyOf(root, size)));
    }
  }
}
