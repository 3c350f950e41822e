package org.latentforce.internal.model.stepper;

import java.util.Arrays;
import java.util.Optional;
import org.latentforce.internal.model.symbolic.Mesh;

/** Where each node's joint state lies among the slots of a path. Other slots may lie between. */
public final class PathLayout {
  private final int dimension;
  private final int[] starts;

  /** One component of the joint state. Only a layout makes one, so it is never out of range. */
  public static final class Component {
    private final int index;

    private Component(int index) {
      this.index = index;
    }

    public int index() {
      return index;
    }
  }

  /**
   * Lays out joint states of some dimension.
   *
   * @param starts the first slot of each node, and then the number of slots
   */
  public PathLayout(int dimension, int[] starts) {
    this.dimension = dimension;
    this.starts = starts;
  }

  /** One joint state after another. */
  public static PathLayout dense(int nodes, int dimension) {
    int[] starts = new int[nodes + 1];
    Arrays.setAll(starts, node -> node * dimension);
    return new PathLayout(dimension, starts);
  }

  /** Room for a few joint states, which the nodes take in turn. */
  public static PathLayout cyclic(int nodes, int period, int dimension) {
    int[] starts = new int[nodes + 1];
    Arrays.setAll(starts, node -> (node < nodes ? node % period : period) * dimension);
    return new PathLayout(dimension, starts);
  }

  /** One joint state for each series, which is its last node's and stands for the others too. */
  public static PathLayout lastNodes(Mesh mesh, int dimension) {
    int[] starts = new int[mesh.nodes() + 1];
    for (int series = 0; series <= mesh.series(); series++) {
      Arrays.fill(
          starts,
          mesh.seriesStarts()[series],
          series < mesh.series() ? mesh.lastNode(series) + 1 : starts.length,
          series * dimension);
    }
    return new PathLayout(dimension, starts);
  }

  /** The size of the joint state. */
  public int dimension() {
    return dimension;
  }

  /** The number of slots. */
  public int size() {
    return starts[starts.length - 1];
  }

  /** A node's first slot. The number of nodes gives the end. */
  public int start(int node) {
    return starts[node];
  }

  /** The component at an index of the joint state, if there is one. */
  public Optional<Component> component(int index) {
    return index >= 0 && index < dimension ? Optional.of(new Component(index)) : Optional.empty();
  }

  public int slot(int node, Component component) {
    return starts[node] + component.index;
  }
}
