package org.latentforce.internal.engine.guide;

import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.Registers;

/** Gains that take the noise for the innovations, as the prior does. */
final class NoGuidance implements Guidance {
  private final Workspace workspace;
  private final Registers registers;
  private final Port before;

  NoGuidance(Workspace workspace) {
    this.workspace = workspace;
    registers = workspace.registers;
    before = workspace.model.before.value();
  }

  @Override
  public void load(Window window, int node, MoveKernels move) {
    if (move.gain().size() > 0) {
      registers.clear(before);
      registers.clear(move.gain().value());
      for (int place : move.scales().places()) {
        registers.set(move.gain().value(), place, 1);
      }
    }
  }

  @Override
  public void keep(Window window, int node, MoveKernels move) {
    workspace.keepInnovations(window, node, move);
  }
}
