package org.latentforce.internal.analysis.criticism;

/**
 * The entries of a draw as a point: some scalars, and then at each of some nodes some paths. Each
 * array holds indices in the model or the mesh. Nobody changes them.
 */
public record Coordinates(int[] scalars, int[] paths, int[] nodes) {
  /** Where the paths of one of the nodes start in a point. The number of nodes gives its size. */
  public int offset(int index) {
    return scalars.length + index * paths.length;
  }

  public int size() {
    return offset(nodes.length);
  }
}
