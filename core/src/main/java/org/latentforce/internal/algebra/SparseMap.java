package org.latentforce.internal.algebra;

import static org.latentforce.internal.algebra.Products.FASTEST;
import static org.latentforce.internal.algebra.Products.PANEL;
import static org.latentforce.internal.algebra.Products.PARTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix A that is never formed: a network of weighted sums from its inputs to its outputs. A
 * stencil or a banded solve then costs what it does in the model. Threads may share it, each with
 * an evaluation of its own.
 *
 * <p>Vertices are numbered from the inputs to the outputs, and every edge goes upwards.
 */
public final class SparseMap {
  /**
   * A term of a vertex's sum.
   *
   * @param weight an index among the variable weights, followed by the constant ones
   */
  public record Edge(int from, int to, int weight) {}

  private final int inputs;
  private final int outputs;
  private final int vertices;
  private final int variables;
  private final double[] constants;
  private final int edges;
  private final int[] upwards;
  private final int[] downwards;
  private final int[] variableEdges;

  /**
   * Records a network.
   *
   * @param variables how many of the weights change from one use to the next
   */
  public SparseMap(
      int inputs, int outputs, int vertices, List<Edge> edges, int variables, double[] constants) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.vertices = vertices;
    this.variables = variables;
    this.constants = constants;
    this.edges = edges.size();
    upwards = sums(edges, IntStream.range(inputs, vertices));
    int firstOutput = vertices - outputs;
    downwards =
        sums(
            edges.stream().map(edge -> new Edge(edge.to, edge.from, edge.weight)).toList(),
            IntStream.range(0, firstOutput).map(i -> firstOutput - 1 - i));
    variableEdges =
        edges.stream()
            .filter(edge -> edge.weight < variables)
            .flatMapToInt(edge -> IntStream.of(edge.from * PANEL, edge.to * PANEL, edge.weight))
            .toArray();
  }

  public static SparseMap identity(int size) {
    return new SparseMap(
        size,
        size,
        2 * size,
        IntStream.range(0, size).mapToObj(i -> new Edge(i, size + i, 0)).toList(),
        0,
        new double[] {1});
  }

  private int[] sums(List<Edge> all, IntStream order) {
    List<List<Edge>> terms = new ArrayList<>();
    IntStream.range(0, vertices).forEach(vertex -> terms.add(new ArrayList<>()));
    all.forEach(edge -> terms.get(edge.to).add(edge));
    int[] targets = order.toArray();
    int[] code = new int[2 * (targets.length + all.size())];
    int at = 0;
    for (int target : targets) {
      code[at] = target * PANEL;
      code[at + 1] = at + 2 + 2 * terms.get(target).size();
      at += 2;
      for (Edge edge : terms.get(target)) {
        code[at++] = edge.from * PANEL;
        code[at++] = edge.weight;
      }
    }
    return code;
  }

  public int inputs() {
    return inputs;
  }

  public int edges() {
    return edges;
  }

  public int variables() {
    return variables;
  }

  /** One thread's products. */
  public final class Evaluation {
    private final double[] weights = new double[variables + constants.length];
    private final double[] lowered = new double[vertices * PANEL];
    private double[] raised = {};
    private double[] sums = {};

    public Evaluation() {
      System.arraycopy(constants, 0, weights, variables, constants.length);
    }

    /** Takes up the variable weights, which lie at equal distances in an array. */
    public void load(double[] values, int from, int distance) {
      for (int i = 0; i < variables; i++) {
        weights[i] = values[from + i * distance];
      }
    }

    /** Aᵀ X */
    public Dense transposeTimes(Dense matrix, Dense.Room room) {
      Dense result = room.zeros(inputs, matrix.columns());
      for (int first = 0; first < matrix.columns(); first += PANEL) {
        int end = Math.min(matrix.columns(), first + PANEL);
        lower(matrix.columns(first, end));
        result.columns(first, end).set(new Dense(lowered, 0, inputs, end - first, PANEL));
      }
      return result;
    }

    /**
     * The twin of {@link #transposeTimes}. It returns the adjoint of X, which is A times that of
     * the product, and keeps those of the variable weights.
     */
    public Dense reverse(Dense matrix, Dense adjoint, Dense.Room room) {
      if (raised.length == 0) {
        raised = new double[lowered.length];
        sums = new double[variables * PARTS];
      }
      Arrays.fill(sums, 0);
      Dense result = room.zeros(outputs, matrix.columns());
      for (int first = 0; first < matrix.columns(); first += PANEL) {
        int end = Math.min(matrix.columns(), first + PANEL);
        lower(matrix.columns(first, end));
        put(adjoint.columns(first, end), raised, 0);
        FASTEST.combine(upwards, weights, raised, end - first);
        FASTEST.correlate(variableEdges, raised, lowered, sums, end - first);
        result
            .columns(first, end)
            .set(new Dense(raised, (vertices - outputs) * PANEL, outputs, end - first, PANEL));
      }
      return result;
    }

    /** Puts the weights' adjoints at equal distances in an array. */
    public void storeAdjoints(double[] values, int to, int distance) {
      for (int i = 0; i < variables; i++) {
        double sum = 0;
        for (int part = i * PARTS; part < (i + 1) * PARTS; part++) {
          sum += sums[part];
        }
        values[to + i * distance] = sum;
      }
    }

    private void lower(Dense columns) {
      put(columns, lowered, vertices - outputs);
      FASTEST.combine(downwards, weights, lowered, columns.columns());
    }

    /** The columns beyond them are zero, so that they add nothing to a sum. */
    private static void put(Dense columns, double[] panel, int vertex) {
      if (columns.columns() < PANEL) {
        Arrays.fill(panel, vertex * PANEL, (vertex + columns.rows()) * PANEL, 0);
      }
      new Dense(panel, vertex * PANEL, columns.rows(), PANEL, PANEL).set(columns);
    }
  }
}
