package org.latentforce.internal.diagnostics;

import java.util.List;
import org.latentforce.internal.model.Mesh;

/** Cuts one step of a mesh in two. */
final class HalfSteps {
  private HalfSteps() {}

  /** The step that arrives at a node, as a mesh of three nodes without data. */
  static Mesh of(Mesh mesh, int node) {
    double half = mesh.steps()[node] / 2;
    double start = mesh.times()[node - 1];
    double[][] inputs = new double[mesh.inputs().length][];
    for (int i = 0; i < inputs.length; i++) {
      double first = mesh.inputs()[i][node - 1];
      double last = mesh.inputsBefore()[i][node];
      inputs[i] = new double[] {first, (first + last) / 2, last};
    }
    return Mesh.flowing(
        new int[] {0, 3},
        new double[] {start, start + half, mesh.times()[node]},
        new double[] {0, half, half},
        inputs,
        inputs,
        List.of());
  }
}
