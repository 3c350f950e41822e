package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Registers;

/** Takes the reference path to one thread's registers, and its adjoint back. */
final class Reference {
  private final Workspace workspace;
  private final CompiledModel model;
  private final Registers registers;
  private final double[] values;

  Reference(Workspace workspace, double[] values) {
    this.workspace = workspace;
    this.values = values;
    model = workspace.model;
    registers = workspace.registers;
  }

  /** Sets the reference at a node, and returns the move by which it arrives there. */
  MoveKernels load(int node) {
    MoveKernels move = workspace.referenceMove(node);
    registers.load(move.reference().value(), values, workspace.problem.path().start(node));
    return move;
  }

  /** Sets all else that that move reads. */
  void loadMove(int node, MoveKernels move) {
    workspace.moveReference(node);
    loadBefore(node, move);
  }

  void loadBefore(int node, MoveKernels move) {
    if (move.follows()) {
      registers.load(model.before.value(), values, workspace.problem.path().start(node - 1));
    }
  }

  /** Makes the path at a node start to gather the reference's adjoint. */
  void release(Window window, int node) {
    int at = window.pathAt(node);
    registers.store(model.before.adjoint(), window.path(), at);
    Arrays.fill(
        window.path(),
        (at + model.dimension()) * registers.lanes(),
        window.pathAt(node + 1) * registers.lanes(),
        0);
  }

  /**
   * Takes up the adjoints that a move adds to. That of the node before is in an array, at a slot.
   */
  void loadAdjoints(Window window, int node, MoveKernels move, double[] before, int slot) {
    if (move.follows()) {
      registers.load(model.before.adjoint(), before, slot);
    }
    registers.load(move.reference().adjoint(), window.path(), window.pathAt(node));
  }

  void storeAdjoints(Window window, int node, MoveKernels move, double[] before, int slot) {
    registers.store(move.reference().adjoint(), window.path(), window.pathAt(node));
    if (move.follows()) {
      registers.store(model.before.adjoint(), before, slot);
    }
  }
}
