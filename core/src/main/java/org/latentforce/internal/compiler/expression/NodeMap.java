package org.latentforce.internal.compiler.expression;

import java.util.Arrays;

/** A number for some of a fixed set of nodes. Its size follows the set's, not the graph's. */
public final class NodeMap {
  private static final int ABSENT = Integer.MIN_VALUE;

  private final int[] keys;
  private final int[] values;

  /** Starts empty. Values for nodes outside the set are dropped. */
  public NodeMap(int[] nodes) {
    keys = new int[4 * Integer.highestOneBit(nodes.length + 1)];
    values = new int[keys.length];
    Arrays.fill(values, ABSENT);
    for (int node : nodes) {
      keys[find(node)] = node + 1;
    }
  }

  public int get(int node, int fallback) {
    int value = values[find(node)];
    return value == ABSENT ? fallback : value;
  }

  public void put(int node, int value) {
    int slot = find(node);
    if (keys[slot] != 0) {
      values[slot] = value;
    }
  }

  private int find(int node) {
    int slot = (int) ((node * 0x9E3779B97F4A7C15L) >>> 36) & (keys.length - 1);
    while (keys[slot] != 0 && keys[slot] != node + 1) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
