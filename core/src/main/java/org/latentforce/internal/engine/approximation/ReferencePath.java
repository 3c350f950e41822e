package org.latentforce.internal.engine.approximation;

import org.latentforce.internal.compiler.kernel.LaneAlgebra;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.PathLayout;

/**
 * The guide's reference path for a block of samples, which moves with each sample's parameters.
 *
 * <p>It is linear in them, {@code m + d}. A positive state's falls as {@code m² / (m − d)} instead,
 * so that a sample in the tails never takes the logarithm or the root of a negative reference.
 */
final class ReferencePath {
  private static final int CHUNK = 64;

  private final PathPass pass;
  private final Problem problem;
  private final LaneAlgebra algebra;
  private final int lanes;
  private final int columns;
  private final int slots;
  private final double[] residuals;

  ReferencePath(PathPass pass, LaneAlgebra algebra) {
    this.pass = pass;
    this.algebra = algebra;
    problem = pass.problem();
    lanes = pass.lanes();
    columns = problem.parameters() + 1;
    slots = problem.compiled().guided() ? problem.path().size() : 0;
    residuals = new double[CHUNK * lanes];
  }

  void fill(Approximation approximation, double[] whitened) {
    double[] matrix = approximation.reference();
    double[] reference = pass.reference();
    pass.helpers()
        .split(
            slots,
            lanes,
            (first, end) -> {
              for (int from = first; from < end; from += CHUNK) {
                algebra.multiply(
                    matrix,
                    from * columns,
                    Math.min(CHUNK, end - from),
                    whitened,
                    reference,
                    from * lanes);
              }
            });
    for (PathLayout.Component component : approximation.positive()) {
      for (int k = 0; k < problem.mesh().nodes(); k++) {
        int slot = problem.path().slot(k, component);
        if (matrix[slot * columns] > 0) {
          bend(reference, slot * lanes, matrix[slot * columns]);
        }
      }
    }
  }

  /**
   * With f = m − d where d is negative, and m elsewhere, the reference is (m + d − m + f) m / f.
   */
  private void bend(double[] reference, int at, double mean) {
    for (int i = at; i < at + lanes; i++) {
      double change = reference[i] - mean;
      double size = Math.abs(change);
      reference[i] = (mean + 0.5 * (size + change)) * mean / (mean + 0.5 * (size - change));
    }
  }

  /**
   * Turns the gradient by the reference, which a reverse pass leaves in its path, into one by u.
   */
  void addGradient(Approximation approximation, double[] whitenedGradient) {
    double[] matrix = approximation.reference();
    double[] gradient = pass.path();
    for (PathLayout.Component component : approximation.positive()) {
      for (int k = 0; k < problem.mesh().nodes(); k++) {
        int slot = problem.path().slot(k, component);
        if (matrix[slot * columns] > 0) {
          unbend(gradient, slot * lanes, 1 / matrix[slot * columns]);
        }
      }
    }
    for (int from = 0; from < slots; from += CHUNK) {
      algebra.addTransposed(
          matrix,
          from * columns,
          Math.min(CHUNK, slots - from),
          whitenedGradient,
          gradient,
          from * lanes);
    }
  }

  private void unbend(double[] gradient, int at, double inverseMean) {
    double[] reference = pass.reference();
    for (int i = at; i < at + lanes; i++) {
      double ratio = reference[i] * inverseMean;
      double capped = 0.5 * (ratio + 1 - Math.abs(ratio - 1));
      gradient[i] *= capped * capped;
    }
  }

  /** Sums (path − reference) (1, noise)ᵀ over the lanes whose weight is not zero. */
  void regress(double[] regressors, double[] laneWeights, double[] sums) {
    for (int from = 0; from < slots; from += CHUNK) {
      int rows = Math.min(CHUNK, slots - from);
      subtract(from * lanes, rows * lanes);
      for (int lane = 0; lane < lanes; lane++) {
        for (int row = 0; laneWeights[lane] == 0 && row < rows; row++) {
          residuals[row * lanes + lane] = 0;
        }
      }
      algebra.outer(sums, from * columns, rows, regressors, residuals, 0);
    }
  }

  private void subtract(int from, int length) {
    double[] path = pass.path();
    double[] reference = pass.reference();
    for (int i = 0; i < length; i++) {
      residuals[i] = path[from + i] - reference[from + i];
    }
  }
}
