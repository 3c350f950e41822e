package org.latentforce.internal.engine.training;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.approximation.Noise;
import org.latentforce.internal.engine.approximation.SamplePass;
import org.latentforce.internal.model.system.Seeds;

/**
 * What one block of samples contributes to a training step. Its arrays are used again each step.
 */
final class Batch {
  private static final int LANES = Backend.BLOCK;

  /** NaN for a lane that failed. */
  final double[] logWeights = new double[LANES];

  final double[] parameterGradient;
  final double[] regression;
  double[] flowGradient = new double[0];

  /** The number of lanes in the gradients. */
  int finite;

  /** The number in the regression and the slopes. */
  int typical;

  /** The squared slopes of the log weight by the parameters' noise, summed over the lanes. */
  double parameterSlopes;

  /** The same by the path's noise. Both are zero for an exact approximation. */
  double pathSlopes;

  private final int block;
  private final double[] sorted = new double[LANES];
  private final double[] typicalLanes = new double[LANES];

  Batch(int block, Approximation approximation) {
    this.block = block;
    parameterGradient = new double[approximation.parameterWeights().length];
    regression = new double[approximation.reference().length];
  }

  void compute(
      SamplePass pass, OrthogonalNoise noise, Seeds seeds, int flowWeights, boolean slopes) {
    if (flowGradient.length != flowWeights) {
      flowGradient = new double[flowWeights];
    }
    Arrays.fill(parameterGradient, 0);
    Arrays.fill(flowGradient, 0);
    Noise drawn = mirrored(noise, seeds);
    pass.draw(drawn);
    pass.forward();
    findTypical(pass);
    pass.regress(typicalLanes, regression);
    pass.reverseForTraining(parameterGradient, flowGradient);
    finite = 0;
    for (int lane = 0; lane < LANES; lane++) {
      boolean counts = pass.laneWeights()[lane] > 0 && Double.isFinite(pass.logWeight()[lane]);
      logWeights[lane] = counts ? pass.logWeight()[lane] : Double.NaN;
      finite += (int) pass.laneWeights()[lane];
    }
    if (slopes) {
      pass.toSlopes(drawn);
      parameterSlopes = squares(pass.parameterNoise(), pass.laneWeights());
      pathSlopes = squares(pass.pathNoise(), pass.laneWeights());
    }
  }

  /** Takes in another block's sums. */
  void add(Batch other) {
    add(parameterGradient, other.parameterGradient);
    add(flowGradient, other.flowGradient);
    add(regression, other.regression);
    finite += other.finite;
    typical += other.typical;
    parameterSlopes += other.parameterSlopes;
    pathSlopes += other.pathSlopes;
  }

  private static void add(double[] sums, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
    }
  }

  /** Each odd lane has the negative of the noise of the lane before it. */
  private Noise mirrored(OrthogonalNoise noise, Seeds seeds) {
    return (parameterNoise, pathNoise) -> {
      noise.addTo(parameterNoise, block);
      var normal = seeds.child(block).normal();
      for (int at = 0; at < pathNoise.length; at += 2) {
        double value = normal.sample();
        pathNoise[at] += value;
        pathNoise[at + 1] -= value;
      }
    };
  }

  /** A path that has run wild, with a weight far below the others', must not move the reference. */
  private void findTypical(SamplePass pass) {
    for (int lane = 0; lane < LANES; lane++) {
      sorted[lane] =
          pass.laneWeights()[lane] > 0 ? pass.logWeight()[lane] : Double.NEGATIVE_INFINITY;
    }
    Arrays.sort(sorted);
    double floor = sorted[LANES / 2] - 20 - 10 * (sorted[LANES - 2] - sorted[LANES / 2]);
    typical = 0;
    for (int lane = 0; lane < LANES; lane++) {
      typicalLanes[lane] = pass.logWeight()[lane] < floor ? 0 : pass.laneWeights()[lane];
      typical += (int) typicalLanes[lane];
    }
  }

  private double squares(double[] slots, double[] finiteLanes) {
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      for (int at = lane;
          typicalLanes[lane] * finiteLanes[lane] > 0 && at < slots.length;
          at += LANES) {
        sum += slots[at] * slots[at];
      }
    }
    return sum;
  }
}
