package org.latentforce.internal.compiler.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

/**
 * The Jacobian of some formulas, as a network that is no larger than they are.
 *
 * @param weights the formulas of the network's variable weights
 */
public record Linearisation(SparseMap map, List<Real> weights) {
  /**
   * A sum with up to this many terms is merged into its one user whatever multiplies it. A longer
   * one would turn many constant weights into variable ones, which cost several times as much.
   */
  private static final int FEW_TERMS = 3;

  public static Linearisation of(Tracer tracer, List<Real> formulas, List<Real> variables) {
    return new Builder(tracer).build(tracer.nodes(formulas), tracer.nodes(variables));
  }

  /**
   * Gives each node its slopes by the vertices below it, and makes vertices of as few as it can.
   */
  private static final class Builder {
    private final Tracer tracer;
    private final Graph graph;

    /** By node, the formula of its slope by each vertex. */
    private final Map<Integer, Map<Integer, Integer>> slopes = new HashMap<>();

    /** Their weights are still nodes. */
    private final List<SparseMap.Edge> edges = new ArrayList<>();

    private int vertices;

    Builder(Tracer tracer) {
      this.tracer = tracer;
      graph = tracer.graph();
    }

    Linearisation build(int[] roots, int[] variables) {
      int[] order = graph.reachable(roots, variables);
      NodeMap users = users(order, roots);
      for (int variable : variables) {
        slopes.put(variable, Map.of(vertices++, Graph.ONE));
      }
      for (int node : order) {
        if (users.get(node, 0) > 0 && !slopes.containsKey(node)) {
          slopes.put(node, slopesOf(node));
        }
        if (users.get(node, 0) > 1 && of(node).size() > 1) {
          makeVertex(node);
        }
      }
      for (int root : roots) {
        connect(of(root));
      }
      return numbered(variables.length, roots.length);
    }

    /** Only the uses through which a slope passes count. */
    private NodeMap users(int[] order, int[] roots) {
      NodeMap users = new NodeMap(order);
      for (int root : roots) {
        users.put(root, users.get(root, 0) + 1);
      }
      for (int k = order.length - 1; k >= 0; k--) {
        int node = order[k];
        for (int i = 0; users.get(node, 0) > 0 && i < graph.arity(node); i++) {
          if (graph.passesSlope(node, i)) {
            users.put(graph.operand(node, i), users.get(graph.operand(node, i), 0) + 1);
          }
        }
      }
      return users;
    }

    private Map<Integer, Integer> slopesOf(int node) {
      Map<Integer, Integer> sum = new LinkedHashMap<>();
      for (int i = 0; i < graph.arity(node); i++) {
        int operand = graph.operand(node, i);
        int slope =
            graph.passesSlope(node, i) && !of(operand).isEmpty()
                ? tracer.derivatives().slope(node, i)
                : Graph.ZERO;
        if (slope == Graph.ZERO) {
          continue;
        }
        if (!graph.isConstant(slope) && of(operand).size() > FEW_TERMS) {
          makeVertex(operand);
        }
        // A longer sum has no other user, so it is let go.
        (of(operand).size() > 1 ? Objects.requireNonNull(slopes.remove(operand)) : of(operand))
            .forEach(
                (vertex, inner) -> sum.merge(vertex, graph.multiply(slope, inner), graph::add));
      }
      sum.values().removeIf(weight -> weight == Graph.ZERO);
      return sum;
    }

    private Map<Integer, Integer> of(int node) {
      return Objects.requireNonNull(slopes.get(node));
    }

    private void makeVertex(int node) {
      slopes.put(node, Map.of(connect(of(node)), Graph.ONE));
    }

    private int connect(Map<Integer, Integer> terms) {
      terms.forEach((from, weight) -> edges.add(new SparseMap.Edge(from, vertices, weight)));
      return vertices++;
    }

    private Linearisation numbered(int inputs, int outputs) {
      int[] distinct = edges.stream().mapToInt(SparseMap.Edge::weight).distinct().toArray();
      int[] varying = Arrays.stream(distinct).filter(node -> !graph.isConstant(node)).toArray();
      int[] constant = Arrays.stream(distinct).filter(graph::isConstant).toArray();
      NodeMap index = new NodeMap(distinct);
      for (int i = 0; i < distinct.length; i++) {
        index.put(i < varying.length ? varying[i] : constant[i - varying.length], i);
      }
      return new Linearisation(
          new SparseMap(
              inputs,
              outputs,
              vertices,
              edges.stream()
                  .map(
                      edge ->
                          new SparseMap.Edge(edge.from(), edge.to(), index.get(edge.weight(), 0)))
                  .toList(),
              varying.length,
              Arrays.stream(constant).mapToDouble(graph::value).toArray()),
          tracer.reals(varying));
    }
  }
}
