package org.latentforce.plugin.sampling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latentforce.spi.Sampler;
import org.latentforce.spi.Target;

/** The no-U-turn sampler of Hoffman and Gelman (2014), in the multinomial form that Stan uses. */
record Nuts(int warmup, double targetAcceptance, int maxDepth) implements Sampler {
  static final String MAX_DEPTH = "max_depth";

  @Override
  public Chains start(Target target, double[] positions, long seed) {
    return Chain.start(target, tuning(target), positions, seed);
  }

  @Override
  public Optional<Chains> restore(Target target, double[] state) {
    return Optional.of(Chain.restore(target, tuning(target), state));
  }

  @Override
  public List<String> columns() {
    return Statistics.COLUMNS;
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(
        "algorithm",
        "hmc",
        "engine",
        "nuts",
        "metric",
        "diag_e",
        MAX_DEPTH,
        Integer.toString(maxDepth),
        "delta",
        Double.toString(targetAcceptance));
  }

  private Tuning tuning(Target target) {
    return new Tuning(warmup, targetAcceptance, maxDepth, target.parameters());
  }
}
