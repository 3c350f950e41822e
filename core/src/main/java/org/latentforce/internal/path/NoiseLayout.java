package org.latentforce.internal.path;

import java.util.function.ToIntFunction;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.MoveKind;

/**
 * Where each node's innovations lie among the slots of the noise.
 *
 * <p>The noise is a grid of positions by a width, with one position for each flow. A series' first
 * node takes as many positions as its innovations need, and what they leave over is unused standard
 * normal noise.
 */
public final class NoiseLayout {
  private final int width;
  private final int[] starts;

  NoiseLayout(Mesh mesh, ToIntFunction<MoveKind> innovations) {
    int perFlow = innovations.applyAsInt(MoveKind.FLOW);
    width = Math.max(1, perFlow > 0 ? perFlow : innovations.applyAsInt(MoveKind.START));
    starts = new int[mesh.nodes() + 1];
    for (int k = 0; k < mesh.nodes(); k++) {
      starts[k + 1] =
          starts[k] + (innovations.applyAsInt(mesh.moves()[k]) + width - 1) / width * width;
    }
  }

  /** The number of innovations at each position. */
  public int width() {
    return width;
  }

  /** The number of slots. */
  public int size() {
    return starts[starts.length - 1];
  }

  /** A node's first slot. The number of nodes gives the end. */
  public int start(int node) {
    return starts[node];
  }

  /** A node's first position. The number of nodes gives the end. */
  public int position(int node) {
    return starts[node] / width;
  }
}
