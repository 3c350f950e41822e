package org.latentforce.internal.engine.training;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.statistics.Vectors;
import org.latentforce.internal.model.system.Seeds;

/**
 * The parameters' noise for the mirrored pairs of one training step. Each vector is standard
 * normal, so gradients stay unbiased, but as many as can be are at right angles. That takes most of
 * the variance out of the gradients by scales and correlations.
 */
final class OrthogonalNoise {
  private static final int LANES = Backend.BLOCK;

  private final double[][] vectors;
  private final double[] squares;

  OrthogonalNoise(int blocks, int parameters) {
    vectors = new double[blocks * LANES / 2][parameters];
    squares = new double[vectors.length];
  }

  /** Gram-Schmidt turns each vector and keeps its length, which is independent of its direction. */
  void draw(Seeds seeds) {
    ContinuousSampler normal = seeds.normal();
    for (int k = 0; k < vectors.length && vectors[k].length > 0; k++) {
      double[] vector = vectors[k];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = normal.sample();
      }
      squares[k] = Vectors.dot(vector, vector);
      for (int j = k - k % vector.length; j < k; j++) {
        double share = Vectors.dot(vector, vectors[j]) / squares[j];
        for (int i = 0; i < vector.length; i++) {
          vector[i] -= share * vectors[j][i];
        }
      }
      double stretch = Math.sqrt(squares[k] / Vectors.dot(vector, vector));
      for (int i = 0; i < vector.length; i++) {
        vector[i] *= stretch;
      }
    }
  }

  /** Adds one block's noise to an array of slots. */
  void addTo(double[] slots, int block) {
    for (int at = 0; at < slots.length; at += 2) {
      double value = vectors[(block * LANES + at % LANES) / 2][at / LANES];
      slots[at] += value;
      slots[at + 1] -= value;
    }
  }
}
