package org.latentforce.internal.engine.approximation;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.model.system.Seeds;

/** Standard normal noise for a block of samples, which is the same each time that it is used. */
@FunctionalInterface
public interface Noise {
  void addTo(double[] parameterNoise, double[] pathNoise);

  /** Independent in every slot and lane. */
  static Noise independent(Seeds seeds) {
    return independent(seeds, 0);
  }

  /**
   * The same, with the stream going from a slot of the path to its end, and then from its start.
   */
  static Noise independent(Seeds seeds, int firstSlot) {
    return (parameterNoise, pathNoise) -> {
      ContinuousSampler normal = seeds.normal();
      add(normal, parameterNoise, 0, parameterNoise.length);
      add(normal, pathNoise, firstSlot * Backend.BLOCK, pathNoise.length);
      add(normal, pathNoise, 0, firstSlot * Backend.BLOCK);
    };
  }

  private static void add(ContinuousSampler normal, double[] slots, int from, int to) {
    for (int at = from; at < to; at++) {
      slots[at] += normal.sample();
    }
  }
}
