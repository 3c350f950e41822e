package org.latentforce.internal.engine.guide;

import org.latentforce.internal.compiler.kernel.Registers;

/** Reads the gains from a {@link TabulatedGuide}, and sums the gradient by its regressors. */
final class TableGuidance implements Guidance {
  private final Workspace workspace;
  private final Problem problem;
  private final Registers registers;
  private final TabulatedGuide table;
  private final Dual before;
  private final Workspace.Pair[] scales;
  private final Workspace.Pair[] steer;
  final double[] gradient;

  TableGuidance(Workspace workspace, TabulatedGuide table) {
    this.workspace = workspace;
    this.table = table;
    problem = workspace.problem;
    registers = workspace.registers;
    before = workspace.model.before;
    scales = workspace.ofMoves(move -> move.scales().programs());
    steer = workspace.ofMoves(MoveKernels::steer);
    gradient = new double[table.gradient().length];
  }

  @Override
  public void load(Window window, int node, MoveKernels move) {
    Dual gain = move.gain();
    if (gain.size() > 0) {
      int row = problem.tableAt[node];
      table.read(row, gain.size(), registers, gain.value());
      table.read(
          row + gain.size(),
          problem.tableAt[node + 1] - row - gain.size(),
          registers,
          before.value());
      scales[move.index()].forward().run(registers.memory());
      if (workspace.model.numeric()) {
        steer[move.index()].forward().run(registers.memory());
      }
    }
  }

  @Override
  public void takeAdjoints(Window window, int node, MoveKernels move) {
    Dual gain = move.gain();
    if (gain.size() > 0) {
      int row = problem.tableAt[node];
      if (workspace.model.numeric()) {
        registers.load(move.noise().value(), window.noise(), window.noiseAt(node));
        steer[move.index()].reverse().run(registers.memory());
      }
      scales[move.index()].reverse().run(registers.memory());
      table.addGradient(row, gain.size(), registers, gain.adjoint(), gradient);
      table.addGradient(
          row + gain.size(),
          problem.tableAt[node + 1] - row - gain.size(),
          registers,
          before.adjoint(),
          gradient);
    }
  }
}
