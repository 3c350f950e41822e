package org.latentforce.internal.model.stepper;

import java.util.List;
import java.util.Objects;
import org.latentforce.internal.compiler.kernel.Port;
import org.latentforce.internal.compiler.kernel.RegisterLayout;
import org.latentforce.internal.compiler.kernel.Registers;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Occurrence;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Slots;

/**
 * What a mesh tells a system's formulas, and the one rule for it: at a node they read that node's
 * time and inputs, and in a flow they read those at its start, and the inputs at its end.
 */
public record MeshPorts(Port size, Port time, Port inputs, Port inputsAtEnd, Port slots) {
  public static MeshPorts of(RegisterLayout layout, JointSystem system) {
    return new MeshPorts(
        layout.port(List.of(system.size())),
        layout.port(List.of(system.model().time())),
        layout.port(system.inputs()),
        layout.port(system.inputsAtEnd()),
        layout.port(system.slots()));
  }

  /** Sets what formulas at a node read. */
  public void at(Registers registers, Mesh mesh, int node) {
    registers.set(time, 0, mesh.times()[node]);
    for (int i = 0; i < inputs.size(); i++) {
      registers.keep(inputs, i, mesh.inputs()[i][node]);
    }
  }

  /**
   * Sets what the move that arrives at a node reads, except a step's size and its slots. The caller
   * keeps the terms of the size, since they seldom change, and the slots depend on its parameters.
   */
  public void moveTo(Registers registers, Mesh mesh, int node) {
    if (mesh.flows(node)) {
      at(registers, mesh, node - 1);
      for (int i = 0; i < inputs.size(); i++) {
        registers.keep(inputsAtEnd, i, mesh.inputsBefore()[i][node]);
      }
    } else {
      at(registers, mesh, node);
    }
    if (mesh.jumpsTo(node)) {
      Occurrence what = Objects.requireNonNull(mesh.jumps().get(node));
      registers.set(slots, Slots.IDENTITY, what.action());
      for (int i = 0; i < what.covariates().length; i++) {
        registers.set(slots, Slots.COVARIATES + i, what.covariates()[i]);
      }
    }
  }
}
