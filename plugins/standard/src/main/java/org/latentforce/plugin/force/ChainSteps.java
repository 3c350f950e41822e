package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * The steps of a {@link Chain}, as functions of their length that are tabulated once.
 *
 * <p>The covariance that a short step adds is too near singular to be factored. So its root is
 * built up by doubling and is never squared. A step then costs one look-up for each entry.
 */
final class ChainSteps {
  /** Steps are held between 2 to these powers. Beyond the second, the past is lost in rounding. */
  private static final int SHORTEST = -30;

  private static final int LONGEST = 5;

  /** Doubling begins with an Euler step this many halvings earlier. Each one halves its error. */
  private static final int RUN_UP = 28;

  /** The pieces of the table for each doubling. The root needs them, as its columns turn fast. */
  private static final int PIECES = 8;

  private final Interpolant[][] excess;
  private final Interpolant[][] noise;

  /** The transition less the identity, which keeps its digits, and the root of the covariance. */
  private record Step(RealMatrix excess, RealMatrix noise) {
    static Step euler(Chain chain, double size) {
      RealMatrix noise = MatrixUtils.createRealMatrix(chain.size(), chain.size());
      noise.setEntry(0, 0, chain.intensity() * Math.sqrt(size));
      return new Step(chain.feedback().scalarMultiply(size), noise);
    }

    Step twice() {
      int n = noise.getRowDimension();
      RealMatrix both = MatrixUtils.createRealMatrix(n, 2 * n);
      both.setSubMatrix(noise.getData(), 0, 0);
      both.setSubMatrix(noise.add(excess.multiply(noise)).getData(), 0, n);
      return new Step(excess.scalarMultiply(2).add(excess.multiply(excess)), triangular(both));
    }

    /** The lower-triangular root of M Mᵀ. Rows are scaled first, as their squares may underflow. */
    private static RealMatrix triangular(RealMatrix wide) {
      int n = wide.getRowDimension();
      double[] sizes = new double[n];
      RealMatrix tall = wide.transpose();
      for (int i = 0; i < n; i++) {
        sizes[i] = Math.max(Double.MIN_NORMAL, wide.getRowVector(i).getLInfNorm());
        tall.setColumnVector(i, wide.getRowVector(i).mapDivide(sizes[i]));
      }
      RealMatrix upper = new QRDecomposition(tall).getR();
      double[][] root = new double[n][n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          root[i][j] = sizes[i] * upper.getEntry(j, i) * Math.copySign(1, upper.getEntry(j, j));
        }
      }
      return MatrixUtils.createRealMatrix(root);
    }
  }

  ChainSteps(Chain chain) {
    Step[][] steps = new Step[(LONGEST - SHORTEST) * PIECES][Interpolant.NODES];
    for (int piece = 0; piece < PIECES; piece++) {
      for (int node = 0; node < Interpolant.NODES; node++) {
        double power = SHORTEST - RUN_UP + (piece + Interpolant.node(node)) / PIECES;
        Step step = Step.euler(chain, StrictMath.pow(2, power));
        for (int doubling = -RUN_UP; doubling < LONGEST - SHORTEST; doubling++) {
          if (doubling >= 0) {
            steps[doubling * PIECES + piece][node] = step;
          }
          step = step.twice();
        }
      }
    }
    excess = new Interpolant[chain.size()][chain.size()];
    noise = new Interpolant[chain.size()][chain.size()];
    for (int i = 0; i < chain.size(); i++) {
      for (int j = 0; j <= i; j++) {
        int row = i;
        int column = j;
        excess[i][j] = tabulate(steps, step -> step.excess.getEntry(row, column));
        noise[i][j] = tabulate(steps, step -> step.noise.getEntry(row, column));
      }
    }
  }

  /** Like the feedback, the transition is symmetric but for the sign {@code (−1)ⁱ⁺ʲ}. */
  ForcePrior.Discrete of(Real size) {
    Real held = size.max(Real.of(Math.scalb(1.0, SHORTEST))).min(Real.of(Math.scalb(1.0, LONGEST)));
    Real place = held.log().times(PIECES / Math.log(2)).minus(SHORTEST * PIECES);
    Matrix lower = lower(excess, place);
    int n = lower.rows();
    Matrix whole =
        Matrix.of(
            n, n, (i, j) -> j > i ? lower.get(j, i).times(Math.pow(-1, i + j)) : lower.get(i, j));
    return new ForcePrior.Discrete(whole.plus(Matrix.identity(n)), lower(noise, place));
  }

  private static Matrix lower(Interpolant[][] entries, Real place) {
    int n = entries.length;
    return Matrix.of(n, n, (i, j) -> j > i ? Real.ZERO : Real.apply(entries[i][j], place));
  }

  private static Interpolant tabulate(Step[][] steps, ToDoubleFunction<Step> entry) {
    return Interpolant.through(
        Arrays.stream(steps)
            .map(piece -> Arrays.stream(piece).mapToDouble(entry).toArray())
            .toArray(double[][]::new));
  }
}
