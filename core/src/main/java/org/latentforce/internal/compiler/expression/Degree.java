package org.latentforce.internal.compiler.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.spi.Real;

/** The degree of formulas as polynomials in some variables, read from their structure. */
public final class Degree {
  /** Stands for every degree above two, and for what is not a polynomial. */
  public static final int HIGHER = 3;

  private Degree() {}

  public static int of(Tracer tracer, Real formula, List<Real> variables) {
    return ofNodes(tracer, List.of(formula), variables).getOrDefault(tracer.node(formula), 0);
  }

  /** The degree of each node in some formulas. Those of degree zero are left out. */
  public static Map<Integer, Integer> ofNodes(
      Tracer tracer, List<Real> formulas, List<Real> variables) {
    Graph graph = tracer.graph();
    Map<Integer, Integer> degrees = new HashMap<>();
    variables.forEach(variable -> degrees.put(tracer.node(variable), 1));
    for (int node : graph.reachable(tracer.nodes(formulas))) {
      int[] in = new int[graph.arity(node)];
      Arrays.setAll(in, i -> degrees.getOrDefault(graph.operand(node, i), 0));
      int most = Arrays.stream(in).max().orElse(0);
      if (most > 0) {
        int degree =
            switch (graph.op(node)) {
              case ADD, NEGATE, HELD -> most;
              case MULTIPLY -> in[0] + in[1];
              case SELECT -> in[0] == 0 ? most : HIGHER;
              default -> HIGHER;
            };
        degrees.put(node, Math.min(degree, HIGHER));
      }
    }
    return degrees;
  }
}
