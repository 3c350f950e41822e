package org.latentforce.internal.model.system;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A tree of independent random streams. Each piece of work names its own stream, so results depend
 * neither on the threads nor on where a run was resumed. Saved fits depend on these streams.
 */
public record Seeds(long seed) {
  public Seeds child(String purpose) {
    return child(purpose.hashCode());
  }

  public Seeds child(long index) {
    return new Seeds(new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong());
  }

  public UniformRandomProvider uniform() {
    SplitMix64 mix = new SplitMix64(seed);
    return new XoShiRo256PlusPlus(mix.nextLong(), mix.nextLong(), mix.nextLong(), mix.nextLong());
  }

  public ContinuousSampler normal() {
    return ZigguratSampler.NormalizedGaussian.of(uniform());
  }

  /** The stream in the form that plugins take. */
  public RandomGenerator generator() {
    return uniform()::nextLong;
  }
}
