package org.latentforce.internal.path;

import java.util.Arrays;
import org.latentforce.internal.compile.Kernel;
import org.latentforce.internal.compile.LaneAlgebra;
import org.latentforce.internal.compile.Port;
import org.latentforce.internal.compile.Registers;
import org.latentforce.internal.model.MoveKind;

/**
 * Gives a pass the guide's results from a table, in place of its backward sweep. Each row is linear
 * in the whitened parameters. A node that takes noise has rows for its gain, and then for the
 * reference at the node before.
 */
public final class TabulatedGuide {
  private final Problem problem;
  private final Registers registers;
  private final LaneAlgebra algebra;
  private final int columns;
  private final double[] regressors;
  private final double[] gradient;
  private double[] table = {};

  // These three are by the ordinal of a move's kind.
  private final Dual[] gainOf = new Dual[MoveKind.values().length];
  private final Kernel[] scales = new Kernel[gainOf.length];
  private final Kernel[] scaleAdjoints = new Kernel[gainOf.length];

  TabulatedGuide(Problem problem, Registers registers, LaneAlgebra algebra) {
    this.problem = problem;
    this.registers = registers;
    this.algebra = algebra;
    columns = problem.parameters() + 1;
    regressors = new double[columns * registers.lanes()];
    gradient = new double[regressors.length];
  }

  /** Takes up a table, which is stored by rows. An empty one brings the sweep back. */
  public void use(double[] rows) {
    table = rows;
    for (int kind = 0; kind < gainOf.length && inUse(); kind++) {
      CompiledModel.MoveKernels move = problem.compiled().move(MoveKind.values()[kind]);
      gainOf[kind] = move.gain();
      scales[kind] = registers.kernel(move.scales().programs().forward());
      scaleAdjoints[kind] = registers.kernel(move.scales().programs().reverse());
    }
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

  void startReverse() {
    Arrays.fill(gradient, 0);
  }

  void load(int node, MoveKind kind) {
    Dual gain = gainOf[kind.ordinal()];
    if (gain.size() == 0) {
      return;
    }
    int row = problem.tableAt[node];
    int rest = problem.tableAt[node + 1] - row - gain.size();
    multiply(row, gain.size(), gain.value());
    multiply(row + gain.size(), rest, problem.compiled().before.value());
    scales[kind.ordinal()].run(registers.memory());
  }

  void addGradient(int node, MoveKind kind) {
    Dual gain = gainOf[kind.ordinal()];
    if (gain.size() == 0) {
      return;
    }
    int row = problem.tableAt[node];
    int rest = problem.tableAt[node + 1] - row - gain.size();
    scaleAdjoints[kind.ordinal()].run(registers.memory());
    addTransposed(row, gain.size(), gain.adjoint());
    addTransposed(row + gain.size(), rest, problem.compiled().before.adjoint());
  }

  /**
   * Sums a block's gains and references times the regressors, in the shape of a table. It spoils
   * the gains.
   */
  void regress(double[] gains, double[] reference, double[] sums) {
    int lanes = registers.lanes();
    for (int k = 0; k < problem.mesh().nodes(); k++) {
      int row = problem.tableAt[k];
      int size = problem.gainAt[k + 1] - problem.gainAt[k];
      int rest = problem.tableAt[k + 1] - row - size;
      for (int place : problem.compiled().move(problem.mesh().moves()[k]).scales().places()) {
        for (int lane = 0, at = (problem.gainAt[k] + place) * lanes; lane < lanes; lane++) {
          gains[at + lane] = Math.log(gains[at + lane]);
        }
      }
      algebra.outer(sums, row * columns, size, regressors, gains, problem.gainAt[k] * lanes);
      if (rest > 0) {
        int from = problem.path().start(k - 1) * lanes;
        algebra.outer(sums, (row + size) * columns, rest, regressors, reference, from);
      }
    }
  }

  private void multiply(int row, int rows, Port into) {
    algebra.multiply(
        table, row * columns, rows, regressors, registers.memory(), registers.offset(into));
  }

  private void addTransposed(int row, int rows, Port from) {
    if (rows > 0) {
      algebra.addTransposed(
          table, row * columns, rows, gradient, registers.memory(), registers.offset(from));
    }
  }
}
