package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Registers;

/** The symbolic guide: a backward sweep around the reference path. */
final class SweptGuidance implements Guidance {
  private final Workspace workspace;
  private final CompiledModel model;
  private final Registers registers;
  private final Reference reference;
  private final Workspace.Pair[] guide;
  private final Workspace.Pair[] expand;

  SweptGuidance(Workspace workspace, double[] reference) {
    this.workspace = workspace;
    this.reference = new Reference(workspace, reference);
    model = workspace.model;
    registers = workspace.registers;
    guide = workspace.ofMoves(MoveKernels::guide);
    expand = workspace.ofCells(CellKernels::expand);
  }

  @Override
  public void gather(Window window, int from, int to) {
    for (int k = to - 1; k >= from; k--) {
      guideNode(window, k);
    }
  }

  @Override
  public void load(Window window, int node, MoveKernels move) {
    registers.load(move.gain().value(), window.gains(), window.gainAt(node));
    reference.loadBefore(node, move);
  }

  @Override
  public void keep(Window window, int node, MoveKernels move) {
    workspace.keepInnovations(window, node, move);
  }

  @Override
  public void release(Window window, int node) {
    reference.release(window, node);
  }

  @Override
  public void takeAdjoints(Window window, int node, MoveKernels move) {
    if (hasReverse()) {
      registers.store(move.gain().adjoint(), window.gains(), window.gainAt(node));
    }
  }

  @Override
  public boolean hasReverse() {
    return model.guideMoves();
  }

  @Override
  public void reverse(Window window, int from, int to, @Nullable Join entry) {
    for (int k = from; k < to && hasReverse(); k++) {
      if (k == from && entry != null) {
        Arrays.fill(entry.spill, 0);
        reverseGuideNode(window, k, entry.spill, 0);
      } else {
        reverseGuideNode(window, k, window.path(), window.pathAt(Math.max(0, k - 1)));
      }
    }
  }

  private void guideNode(Window window, int k) {
    MoveKernels move = reference.load(k);
    workspace.cells(k, expand, false);
    registers.store(model.future.value(), window.futures(), window.futureAt(k));
    reference.loadMove(k, move);
    guide[move.index()].forward().run(registers.memory());
    registers.store(move.gain().value(), window.gains(), window.gainAt(k));
  }

  /** The reference's adjoint at the node before is in an array, at a slot. */
  private void reverseGuideNode(Window window, int k, double[] before, int slot) {
    MoveKernels move = reference.load(k);
    reference.loadAdjoints(window, k, move, before, slot);
    registers.load(model.future.value(), window.futures(), window.futureAt(k));
    registers.load(move.gain().adjoint(), window.gains(), window.gainAt(k));
    reference.loadMove(k, move);
    guide[move.index()].reverse().run(registers.memory());
    workspace.cells(k, expand, true);
    reference.storeAdjoints(window, k, move, before, slot);
  }
}
