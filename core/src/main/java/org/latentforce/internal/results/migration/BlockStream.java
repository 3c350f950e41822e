package org.latentforce.internal.results.migration;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.engine.sampling.NoiseStream;
import org.latentforce.internal.model.system.Seeds;

/**
 * The noise of the independent draws of formats 1 and 2: one stream for each 16 draws. It uses
 * neither the engine's streams nor its number of lanes, so those are free to change.
 */
final class BlockStream implements NoiseStream {
  private static final int BLOCK = 16;

  @Override
  public String name() {
    return "blocks";
  }

  @Override
  public int[] modes(double[] shares, int count) {
    int[] modes = new int[count];
    double[] owed = new double[shares.length];
    UniformRandomProvider random = uniform(0);
    for (int draw = 0; draw < count; draw++) {
      Arrays.setAll(owed, mode -> owed[mode] + shares[mode]);
      modes[draw] = Doubles.indexOf(owed, Doubles.max(owed));
      owed[modes[draw]]--;
      if ((draw + 1) % BLOCK == 0 || draw + 1 == count) {
        ArraySampler.shuffle(random, modes, draw - draw % BLOCK, draw + 1);
      }
    }
    return modes;
  }

  /** A stream fills the parameters, then the path from some slot on, and then the rest of it. */
  @Override
  public void draw(Seeds seeds, int block, Approximation of, SamplePass pass) {
    int lanes = pass.path().lanes();
    int parameters = pass.path().problem().parameters();
    int innovations = pass.path().problem().noise().size();
    for (int old = block * lanes / BLOCK; old * BLOCK < (block + 1) * lanes; old++) {
      ContinuousSampler normal = normal(child(seeds.seed(), old));
      for (int i = 0; i < parameters + innovations; i++) {
        double[] noise = i < parameters ? pass.parameterNoise() : pass.pathNoise();
        int slot = i < parameters ? i : (i - parameters + of.drawnFirst()) % innovations;
        for (int lane = old * BLOCK - block * lanes, end = lane + BLOCK; lane < end; lane++) {
          double value = normal.sample();
          if (lane >= 0 && lane < lanes) {
            noise[slot * lanes + lane] = value;
          }
        }
      }
    }
  }

  @Override
  public ContinuousSampler again(Seeds seeds, int draw, int attempt) {
    return normal(child(child(child(seeds.seed(), draw / BLOCK), draw % BLOCK), attempt));
  }

  private static long child(long seed, long index) {
    return new SplitMix64(new SplitMix64(seed).nextLong() + index).nextLong();
  }

  private static UniformRandomProvider uniform(long seed) {
    SplitMix64 mix = new SplitMix64(seed);
    return new XoShiRo256PlusPlus(mix.nextLong(), mix.nextLong(), mix.nextLong(), mix.nextLong());
  }

  private static ContinuousSampler normal(long seed) {
    return ZigguratSampler.NormalizedGaussian.of(uniform(seed));
  }
}
