package org.latentforce.internal.model.language;

import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Sharing.Definite;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Holds an argument to be a symmetric, positive definite matrix, as far as the model tells. */
final class DefiniteMatrices {

  /** Two formulas that are written differently are compared at this many random points. */
  private static final int POINTS = 32;

  /** A matrix that was written out with six digits may differ from its transpose in the last. */
  private static final double ROUNDING = 1e-5;

  private DefiniteMatrices() {}

  /** Refuses what is known to be otherwise, and holds the priors to the rest. */
  static Definite require(Matrix matrix, String what, Entry user, Context context) {
    int size = matrix.rows();
    if (matrix.columns() != size) {
      throw user.error(
          "%s is %s by %s".formatted(what, size, matrix.columns()),
          "Give it a square matrix. For one with only a diagonal, write diag([...]).");
    }
    Real[][] left = new Real[size][];
    List<Real> pivots = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      left[i] = matrix.row(i).toArray(Real[]::new);
      for (int j = 0; j <= i; j++) {
        if (differ(matrix.get(i, j), matrix.get(j, i), context)) {
          throw user.error(
              what + " is not symmetric",
              "Make its entry in row %s and column %s the same as that in row %s and column %s."
                  .formatted(i + 1, j + 1, j + 1, i + 1));
        }
        for (int k = 0; k < j; k++) {
          left[i][j] = left[i][j].minus(left[i][k].times(left[j][k]).dividedBy(left[k][k]));
        }
      }
      Real pivot = context.fold(left[i][i]);
      if (!(pivot.constant().orElse(1) > 0
          && context.fold(matrix.get(i, i)).constant().orElse(1) > 0)) {
        throw user.error(what + " is not positive definite", Definite.CURE);
      }
      context
          .domains()
          .require(
              pivot,
              Support.POSITIVE,
              "the variance that is left to row %s of %s".formatted(i + 1, what),
              user);
      pivots.add(pivot);
    }
    return new Definite(what, List.copyOf(pivots));
  }

  private static boolean differ(Real a, Real b, Context context) {
    if (context.identity(a) == context.identity(b)) {
      return false;
    }
    Evaluator evaluator = new Evaluator(new Tracer());
    RandomGenerator random = new SplittableRandom(0);
    for (int point = 0; point < POINTS; point++) {
      for (Real part : Traverser.forGraph(Real::operands).depthFirstPreOrder(List.of(a, b))) {
        if (part.operator() == Real.Operator.VARIABLE) {
          evaluator.set(part, Math.exp(random.nextGaussian()));
        }
      }
      if (Math.abs(evaluator.of(a) - evaluator.of(b)) > ROUNDING * Math.abs(evaluator.of(a))) {
        return true;
      }
    }
    return false;
  }
}
