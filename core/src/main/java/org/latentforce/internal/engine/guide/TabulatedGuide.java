package org.latentforce.internal.engine.guide;

import org.latentforce.internal.compiler.kernel.LaneAlgebra;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Registers;

/**
 * Gives a pass the guide's results from a table, in place of its backward sweep. Each row is linear
 * in the whitened parameters. A node that takes noise has rows for its gain, and then for the
 * reference at the node before.
 */
public final class TabulatedGuide {
  private final Problem problem;
  private final LaneAlgebra algebra;
  private final int lanes;
  private final int columns;
  private final double[] regressors;
  private final double[] gradient;
  private double[] table = {};

  TabulatedGuide(Problem problem, int lanes, LaneAlgebra algebra) {
    this.problem = problem;
    this.lanes = lanes;
    this.algebra = algebra;
    columns = problem.parameters() + 1;
    regressors = new double[columns * lanes];
    gradient = new double[regressors.length];
  }

  /** Takes up a table, which is stored by rows. An empty one brings the sweep back. */
  public void use(double[] rows) {
    table = rows;
  }

  public boolean inUse() {
    return table.length > 0;
  }

  /** A slot of ones, and then the whitened parameters. The caller fills them. */
  public double[] regressors() {
    return regressors;
  }

  /** The gradient by the regressors, after a reverse pass. */
  public double[] gradient() {
    return gradient;
  }

  void read(int row, int rows, Registers registers, Port into) {
    algebra.multiply(
        table, row * columns, rows, regressors, registers.memory(), registers.offset(into));
  }

  void addGradient(int row, int rows, Registers registers, Port adjoint, double[] sums) {
    if (rows > 0) {
      algebra.addTransposed(
          table, row * columns, rows, sums, registers.memory(), registers.offset(adjoint));
    }
  }

  /**
   * Sums some nodes' gains and references times the regressors, in the shape of a table. It spoils
   * the gains.
   */
  void regress(Window window, int from, int to, double[] reference, double[] sums) {
    double[] gains = window.gains();
    for (int k = from; k < to; k++) {
      int row = problem.tableAt[k];
      int size = problem.gainAt[k + 1] - problem.gainAt[k];
      int rest = problem.tableAt[k + 1] - row - size;
      for (int place : problem.compiled().moves.at(problem.mesh(), k).scales().places()) {
        for (int lane = 0, at = (window.gainAt(k) + place) * lanes; lane < lanes; lane++) {
          gains[at + lane] = Math.log(gains[at + lane]);
        }
      }
      algebra.outer(sums, row * columns, size, regressors, gains, window.gainAt(k) * lanes);
      if (rest > 0) {
        algebra.outer(
            sums,
            (row + size) * columns,
            rest,
            regressors,
            reference,
            problem.path().start(k - 1) * lanes);
      }
    }
  }
}
