package org.latentforce.internal.engine.sampling;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.model.system.Seeds;

/**
 * Where the noise of independent draws comes from. A saved fit holds only its seed, so a change to
 * a stream takes a new name, and the migrations keep the old one.
 */
public interface NoiseStream {
  /** The stream of the fits that are made today. */
  NoiseStream CURRENT =
      new NoiseStream() {
        @Override
        public String name() {
          return "blocks";
        }

        @Override
        public int[] modes(double[] shares, int count) {
          return Mixture.allot(shares, count);
        }

        @Override
        public void draw(Seeds seeds, int block, Approximation of, SamplePass pass) {
          pass.draw(Noise.independent(seeds.child(block), of.drawnFirst()));
        }

        @Override
        public ContinuousSampler again(Seeds seeds, int draw, int attempt) {
          return seeds
              .child(draw / Backend.BLOCK)
              .child(draw % Backend.BLOCK)
              .child(attempt)
              .normal();
        }
      };

  /** Its name in saved fits. */
  String name();

  /** The mode of each of some draws. */
  int[] modes(double[] shares, int count);

  /** Gives a pass the first noise of one block of draws. */
  void draw(Seeds seeds, int block, Approximation of, SamplePass pass);

  /** The noise of a later attempt at a draw that had no probability. */
  ContinuousSampler again(Seeds seeds, int draw, int attempt);
}
