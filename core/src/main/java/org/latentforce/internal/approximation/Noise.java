package org.latentforce.internal.approximation;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.system.Seeds;

/** Standard normal noise for a block of samples, which is the same each time that it is used. */
@FunctionalInterface
public interface Noise {
  void addTo(double[] parameterNoise, double[] pathNoise);

  /** Independent in every slot and lane. */
  static Noise independent(Seeds seeds) {
    return (parameterNoise, pathNoise) -> {
      ContinuousSampler normal = seeds.normal();
      for (double[] slots : List.of(parameterNoise, pathNoise)) {
        for (int at = 0; at < slots.length; at++) {
          slots[at] += normal.sample();
        }
      }
    };
  }
}
