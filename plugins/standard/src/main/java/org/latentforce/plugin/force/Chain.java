package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.spi.Real;

/**
 * A stationary process in Schwarz's form. Each state trades with its two neighbours without loss,
 * and only the first is damped and driven. So {@code F + Fᵀ + L Lᵀ = 0}: the states are independent
 * standard normals, and no step magnifies an error, however many there are.
 */
final class Chain {
  private final double damping;
  private final double[] couplings;
  private final double[] output;

  /** The couplings are between each state and the next, and the output weighs the states. */
  Chain(double damping, double[] couplings, double[] output) {
    this.damping = damping;
    this.couplings = couplings.clone();
    this.output = output.clone();
  }

  int size() {
    return output.length;
  }

  RealMatrix feedback() {
    RealMatrix feedback = MatrixUtils.createRealMatrix(size(), size());
    feedback.setEntry(0, 0, -damping);
    for (int i = 0; i < couplings.length; i++) {
      feedback.setEntry(i + 1, i, couplings[i]);
      feedback.setEntry(i, i + 1, -couplings[i]);
    }
    return feedback;
  }

  /** What multiplies the first state's white noise. */
  double intensity() {
    return Math.sqrt(2 * damping);
  }

  List<Real> output() {
    return Arrays.stream(output).mapToObj(Real::of).toList();
  }
}
