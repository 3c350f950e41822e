package org.latentforce.internal.engine.guide;

import java.util.stream.IntStream;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Moves;

/**
 * Where each node's innovations lie among the slots of the noise.
 *
 * <p>The noise is a grid of positions by a width, with one position for each flow. Any other move
 * takes as many positions as its innovations need, and what they leave over is unused standard
 * normal noise.
 */
public final class NoiseLayout {
  private final int width;
  private final int[] starts;

  /** The slots that no move reads, in order. */
  final int[] unused;

  NoiseLayout(Mesh mesh, Moves<Integer> innovations) {
    width = Math.max(1, innovations.flow() > 0 ? innovations.flow() : innovations.start());
    starts = new int[mesh.nodes() + 1];
    IntStream.Builder spare = IntStream.builder();
    for (int k = 0; k < mesh.nodes(); k++) {
      int used = innovations.at(mesh, k);
      starts[k + 1] = starts[k] + (used + width - 1) / width * width;
      for (int slot = starts[k] + used; slot < starts[k + 1]; slot++) {
        spare.add(slot);
      }
    }
    unused = spare.build().toArray();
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
