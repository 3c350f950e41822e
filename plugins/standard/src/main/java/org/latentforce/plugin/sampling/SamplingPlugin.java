package org.latentforce.plugin.sampling;

import java.util.List;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Check;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Real;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Support;

/** Offers NUTS, and the check of Hamiltonian trajectories. */
public final class SamplingPlugin implements Plugin {
  private static final Argument<Integer> WARMUP =
      Argument.of(Integer.class, "warmup", "the steps that tune each chain, before its draws")
          .in(new Support(Real.ZERO, Real.of(1e9), true))
          .orElse("150");
  private static final Argument<Double> ACCEPTANCE =
      Argument.of(Double.class, "target_acceptance", "higher gives shorter, safer steps")
          .in(Support.UNIT)
          .orElse("0.8");
  private static final Argument<Integer> DEPTH =
      Argument.of(Integer.class, Nuts.MAX_DEPTH, "the most doublings of a trajectory")
          .in(new Support(Real.ONE, Real.of(30), true))
          .orElse("10");

  /** Called by the service loader. */
  public SamplingPlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<Sampler>> samplers() {
    return List.of(
        Factory.of(
            "nuts",
            "The no-U-turn sampler, within the main mode.",
            List.of(WARMUP, ACCEPTANCE, DEPTH),
            given -> {
              if (given.get(ACCEPTANCE) == 0 || given.get(ACCEPTANCE) == 1) {
                throw new IllegalArgumentException(
                    "no step gives that target_acceptance. Give one between 0 and 1, such as 0.9.");
              }
              return new Nuts(given.get(WARMUP), given.get(ACCEPTANCE), given.get(DEPTH));
            }));
  }

  @Override
  public List<Factory<Check>> checks() {
    return List.of(
        Factory.of(
            "trajectories",
            "Whether Hamiltonian trajectories diverged, or stopped at their greatest depth.",
            List.of(),
            given -> new TrajectoryCheck()));
  }
}
