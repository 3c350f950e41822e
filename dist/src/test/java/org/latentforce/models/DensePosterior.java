package org.latentforce.models;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.latentforce.models.Fits.Moments;

/** Gaussian conditioning on noisy {@link Linear} quantities, by dense algebra. */
final class DensePosterior {
  private final List<Linear> seen;
  private final RealVector residuals;
  private final CholeskyDecomposition factor;

  DensePosterior(List<Linear> seen, double[] values, double noise) {
    this.seen = seen;
    residuals = new ArrayRealVector(values);
    RealMatrix gram = MatrixUtils.createRealMatrix(values.length, values.length);
    for (int i = 0; i < values.length; i++) {
      residuals.addToEntry(i, -seen.get(i).offset());
      gram.setRowVector(i, towards(seen.get(i)));
      gram.addToEntry(i, i, noise * noise);
    }
    factor = new CholeskyDecomposition(gram.add(gram.transpose()).scalarMultiply(0.5));
  }

  static DensePosterior of(
      DoubleFunction<Linear> signal, double[] times, double[] values, double noise) {
    List<Linear> seen = new ArrayList<>();
    for (double time : times) {
      seen.add(signal.apply(time));
    }
    return new DensePosterior(seen, values, noise);
  }

  Moments moments(Linear quantity) {
    RealVector cross = towards(quantity);
    RealVector gain = factor.getSolver().solve(cross);
    return new Moments(
        quantity.offset() + gain.dotProduct(residuals),
        Math.sqrt(quantity.covariance(quantity) - gain.dotProduct(cross)));
  }

  double logEvidence() {
    return -(residuals.dotProduct(factor.getSolver().solve(residuals))
            + Math.log(factor.getDeterminant())
            + seen.size() * Math.log(2 * Math.PI))
        / 2;
  }

  private RealVector towards(Linear quantity) {
    return new ArrayRealVector(seen.stream().mapToDouble(quantity::covariance).toArray());
  }
}
