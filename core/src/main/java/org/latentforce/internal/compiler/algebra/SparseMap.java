package org.latentforce.internal.compiler.algebra;

import static org.latentforce.internal.compiler.algebra.Dense.FASTEST;
import static org.latentforce.internal.compiler.algebra.Products.PARTS;
import static org.latentforce.internal.compiler.algebra.Products.RUN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.algebra.Schedule.Sum;

/**
 * A matrix A that is never formed: a network of weighted sums from its inputs to its outputs. A
 * stencil or a banded solve then costs what it does in the model. Threads may share it, each with
 * an evaluation of its own.
 *
 * <p>Vertices are numbered from the inputs to the outputs, and every edge goes upwards. No two
 * edges have the same ends.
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
  private final int[] upwardsVarying;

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
    int firstOutput = vertices - outputs;
    int zero = variables + constants.length;
    upwards =
        Schedule.quick(sums(edges, IntStream.range(inputs, vertices), Edge::to, Edge::from), zero);
    IntStream down = IntStream.range(0, firstOutput).map(i -> firstOutput - 1 - i);
    downwards = Schedule.quick(sums(edges, down, Edge::from, Edge::to), zero);
    List<Edge> varying = edges.stream().filter(edge -> edge.weight < variables).toList();
    upwardsVarying =
        Schedule.plain(
            sums(varying, varying.stream().mapToInt(Edge::to).distinct(), Edge::to, Edge::from));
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

  /**
   * Some vertices' sums over the edges.
   *
   * @param sum the vertex whose sum an edge belongs to
   * @param term its other end
   */
  private static List<Sum> sums(
      List<Edge> all, IntStream order, ToIntFunction<Edge> sum, ToIntFunction<Edge> term) {
    Map<Integer, SortedMap<Integer, Integer>> terms = new HashMap<>();
    for (Edge edge : all) {
      terms
          .computeIfAbsent(sum.applyAsInt(edge), vertex -> new TreeMap<>())
          .put(term.applyAsInt(edge), edge.weight);
    }
    return order
        .mapToObj(vertex -> new Sum(vertex, terms.getOrDefault(vertex, new TreeMap<>())))
        .toList();
  }

  public int edges() {
    return edges;
  }

  /** One thread's products. */
  public final class Evaluation {
    /** The last stays zero. */
    private final double[] weights = new double[variables + constants.length + 1];

    private final double[] lowered = new double[vertices * RUN];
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
      for (int first = 0; first < matrix.columns(); first += RUN) {
        int end = Math.min(matrix.columns(), first + RUN);
        result.columns(first, end).set(lower(matrix.columns(first, end)).rows(0, inputs));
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
      for (int first = 0; first < matrix.columns(); first += RUN) {
        int end = Math.min(matrix.columns(), first + RUN);
        lower(matrix.columns(first, end));
        Dense panel = panel(raised, adjoint.columns(first, end), 0);
        FASTEST.combine(upwards, weights, raised);
        FASTEST.correlate(upwardsVarying, raised, lowered, sums);
        result.columns(first, end).set(panel.rows(vertices - outputs, vertices));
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

    private Dense lower(Dense columns) {
      Dense panel = panel(lowered, columns, vertices - outputs);
      FASTEST.combine(downwards, weights, lowered);
      return panel;
    }

    /** A row for each vertex, with some columns from one of them on. Zeros pad them. */
    private Dense panel(double[] values, Dense columns, int vertex) {
      Arrays.fill(values, vertex * RUN, (vertex + columns.rows()) * RUN, 0);
      Dense panel = new Dense(values, 0, vertices, columns.columns(), RUN);
      panel.rows(vertex, vertices).set(columns);
      return panel;
    }
  }
}
