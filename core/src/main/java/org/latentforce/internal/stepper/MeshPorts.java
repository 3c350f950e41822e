package org.latentforce.internal.stepper;

import java.util.List;
import org.latentforce.internal.compile.Layout;
import org.latentforce.internal.compile.Port;
import org.latentforce.internal.compile.Registers;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.system.JointSystem;

/**
 * What a mesh tells a system's formulas, and the one rule for it: at a node they read that node's
 * time and inputs, and in a flow they read those at its start, and the inputs at its end.
 */
public record MeshPorts(Port size, Port time, Port inputs, Port inputsAtEnd) {
  public static MeshPorts of(Layout layout, JointSystem system) {
    return new MeshPorts(
        layout.port(List.of(system.size())),
        layout.port(List.of(system.model().time())),
        layout.port(system.inputs()),
        layout.port(system.inputsAtEnd()));
  }

  /** Sets what formulas at a node read. */
  public void at(Registers registers, Mesh mesh, int node) {
    registers.set(time, 0, mesh.times()[node]);
    for (int i = 0; i < inputs.size(); i++) {
      registers.set(inputs, i, mesh.inputs()[i][node]);
    }
  }

  /**
   * Sets what the move that arrives at a node reads, except the step's size. The caller keeps the
   * terms of that, since they seldom change.
   */
  public MoveKind moveTo(Registers registers, Mesh mesh, int node) {
    MoveKind kind = mesh.moves()[node];
    if (kind == MoveKind.FLOW) {
      at(registers, mesh, node - 1);
      for (int i = 0; i < inputs.size(); i++) {
        registers.set(inputsAtEnd, i, mesh.inputsBefore()[i][node]);
      }
    } else {
      at(registers, mesh, node);
    }
    return kind;
  }
}
