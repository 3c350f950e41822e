package org.latentforce.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * The nodes of every series, one series after another, with the data that belongs to them. Nobody
 * changes its arrays.
 *
 * @param seriesStarts the first node of each series, followed by the number of nodes
 * @param moves the kind of move that arrives at each node
 * @param times the value of t at each node
 * @param steps the step that arrives at each node, or 0 where no time passes. Steps that are meant
 *     to be equal are exactly equal, and a large offset in the times costs them no digits
 * @param inputs for each input, its value at each node, which is also where the next step starts
 * @param inputsBefore for each input, its value at the end of the step that arrives at each node.
 *     Inside a step an input is linear
 * @param events the observed cells, by node, then observation, then value
 */
public record Mesh(
    int[] seriesStarts,
    MoveKind[] moves,
    double[] times,
    double[] steps,
    double[][] inputs,
    double[][] inputsBefore,
    List<Event> events) {

  /** A mesh on which each series starts at its first node and flows through the rest. */
  public static Mesh flowing(
      int[] seriesStarts,
      double[] times,
      double[] steps,
      double[][] inputs,
      double[][] inputsBefore,
      List<Event> events) {
    MoveKind[] moves = new MoveKind[times.length];
    Arrays.fill(moves, MoveKind.FLOW);
    for (int series = 0; series < seriesStarts.length - 1; series++) {
      moves[seriesStarts[series]] = MoveKind.START;
    }
    return new Mesh(seriesStarts, moves, times, steps, inputs, inputsBefore, events);
  }

  /**
   * One observed cell.
   *
   * @param observation its index in {@link SymbolicModel#observations}
   * @param row its row in the table, from zero
   * @param covariates the values of the observation's covariates
   */
  public record Event(int node, int observation, int row, double value, double[] covariates) {}

  public int nodes() {
    return times.length;
  }

  public int series() {
    return seriesStarts.length - 1;
  }

  public boolean startsSeries(int node) {
    return moves[node] == MoveKind.START;
  }

  public int lastNode(int series) {
    return seriesStarts[series + 1] - 1;
  }
}
