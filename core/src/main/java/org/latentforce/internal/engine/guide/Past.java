package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.engine.statistics.Gaussian;
import org.latentforce.internal.model.system.Move;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * What stands for the earlier part of a series, in a model of its later part.
 *
 * @param state the joint state at the first node, which a path must soon forget
 * @param parameters takes the place of the prior of their standard coordinates
 */
public record Past(double[] state, Gaussian parameters) {
  Move firstMove() {
    return new Move(Arrays.stream(state).mapToObj(Real::of).toList(), List.of(), Real.ZERO);
  }

  Real logPrior(List<Real> standard) {
    List<Real> gap =
        Lists.minus(
            standard, Arrays.stream(parameters.centre().toArray()).mapToObj(Real::of).toList());
    Matrix precision =
        Matrix.of(gap.size(), gap.size(), (i, j) -> Real.of(parameters.precision().getEntry(i, j)));
    return Matrix.dot(gap, precision.times(gap))
        .times(-0.5)
        .plus(parameters.logDensity(parameters.centre()));
  }
}
