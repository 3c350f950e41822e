package org.latentforce.internal.model.stepper;

import org.latentforce.internal.compiler.kernel.Lanes;

/** The joint state at each node, in every lane. It is a view: changes go to the slots. */
public record JointPaths(PathLayout layout, Lanes slots) {
  /** New paths, which hold nothing but joint states. */
  public static JointPaths dense(int nodes, int dimension, int lanes) {
    return new JointPaths(
        PathLayout.dense(nodes, dimension),
        new Lanes(new double[nodes * dimension * lanes], lanes));
  }

  public double get(int node, int component, int lane) {
    return slots.get(layout.start(node) + component, lane);
  }

  public void set(int node, int component, int lane, double value) {
    slots.set(layout.start(node) + component, lane, value);
  }

  /** A copy of the joint state at a node. */
  public Lanes at(int node) {
    Lanes state = new Lanes(new double[layout.dimension() * slots.width()], slots.width());
    state.copy(0, slots, layout.start(node), layout.dimension());
    return state;
  }

  /** Copies one lane's joint states, from a node up to but not including another, into an array. */
  public void copyLane(int lane, int from, int to, double[] into, int at) {
    double[] values = slots.values();
    int width = slots.width();
    int dimension = layout.dimension();
    for (int node = from, next = at; node < to; node++) {
      for (int i = 0, slot = layout.start(node) * width + lane; i < dimension; i++, slot += width) {
        into[next++] = values[slot];
      }
    }
  }

  /** Replaces the joint state at a node. */
  public void put(int node, Lanes state) {
    slots.copy(layout.start(node), state, 0, layout.dimension());
  }

  /** Takes the joint state at a node from a node of other paths. */
  public void put(int node, JointPaths from, int fromNode) {
    slots.copy(layout.start(node), from.slots, from.layout.start(fromNode), layout.dimension());
  }
}
