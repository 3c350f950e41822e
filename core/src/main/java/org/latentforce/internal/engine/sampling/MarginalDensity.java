package org.latentforce.internal.engine.sampling;

import java.util.List;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * Gives log p(parameters, data), with the path integrated out, or an unbiased estimate of its
 * exponential. Threads may share it.
 */
interface MarginalDensity {
  /**
   * One value.
   *
   * @param position the parameters' coordinates, and then the noise of a path that goes with them,
   *     or its {@linkplain ReplayedDraws beginning}
   */
  record Value(double logJoint, float[] position) {
    double[] parameters(int size) {
      return Pool.widened(position, size);
    }
  }

  /** Where its positions lie. */
  Transport transport();

  /** How many coordinates a position has. */
  int coordinates();

  /** That of one value, in gradients. */
  double cost();

  /** The threads that it has room for. */
  Workers workers();

  /** One to begin with, in those coordinates. */
  AdaptiveProposal proposal();

  /** Whether a round's weights show that its values are as precise as they were taken to be. */
  default boolean bearsOut(double[] logWeights) {
    return true;
  }

  /** The values at a block of the parameters' coordinates, which floats must hold exactly. */
  List<Value> at(Lanes standard, Seeds seeds, int worker);
}
