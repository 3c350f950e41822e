package org.latentforce.internal.model.stepper;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

/**
 * Lifts terms out of the loop over time. A term of the parameters alone is computed once for each
 * sample, and one that also uses the step's size is computed once for each distinct size.
 */
public final class Hoister {
  private static final int PARAMETERS = 1;
  private static final int SIZE = 2;
  private static final int VARYING = 4;

  private final Tracer tracer;
  private final Graph graph;
  private final Map<Integer, Integer> variableLevels = new HashMap<>();
  private final Map<Integer, Integer> fixed = new LinkedHashMap<>();
  private final Map<Integer, Integer> sized = new LinkedHashMap<>();

  /** Takes the step's size with anything else that seldom changes from step to step. */
  public Hoister(Tracer tracer, List<Real> parameters, List<Real> size) {
    this.tracer = tracer;
    this.graph = tracer.graph();
    parameters.forEach(parameter -> variableLevels.put(tracer.node(parameter), PARAMETERS));
    size.forEach(each -> variableLevels.put(tracer.node(each), SIZE));
  }

  /** Formulas with each lifted term replaced by a variable. */
  public List<Real> lift(List<Real> formulas) {
    return lift(tracer.nodes(formulas), VARYING);
  }

  /** The variables for terms of the step's size. */
  public List<Real> sizedSymbols() {
    return tracer.reals(array(sized.values()));
  }

  /** Their formulas. Ask for these after the last {@link #lift}, and before the fixed terms. */
  public List<Real> sizedTerms() {
    return lift(array(sized.keySet()), SIZE);
  }

  /** The variables for terms of the parameters alone. */
  public List<Real> fixedSymbols() {
    return tracer.reals(array(fixed.values()));
  }

  public List<Real> fixedTerms() {
    return tracer.reals(array(fixed.keySet()));
  }

  /** Lifts the largest terms whose level is below a given one. */
  private List<Real> lift(int[] roots, int staying) {
    int[] order = graph.reachable(roots);
    NodeMap levels = new NodeMap(order);
    Map<Integer, Integer> lifted = new LinkedHashMap<>();
    for (int node : order) {
      int level = graph.op(node) == Op.VARIABLE ? variableLevels.getOrDefault(node, VARYING) : 0;
      for (int i = 0; i < graph.arity(node); i++) {
        level |= levels.get(graph.operand(node, i), 0);
      }
      levels.put(node, level);
      for (int i = 0; level >= staying && i < graph.arity(node); i++) {
        offer(graph.operand(node, i), levels, staying, lifted);
      }
    }
    for (int root : roots) {
      offer(root, levels, staying, lifted);
    }
    return tracer.reals(graph.substitute(roots, array(lifted.keySet()), array(lifted.values())));
  }

  private void offer(int node, NodeMap levels, int staying, Map<Integer, Integer> lifted) {
    int level = levels.get(node, 0);
    if (level > 0 && level < staying) {
      int term = graph.op(node) == Op.NEGATE ? graph.operand(node, 0) : node;
      lifted.put(
          term,
          (level == PARAMETERS ? fixed : sized).computeIfAbsent(term, key -> graph.variable()));
    }
  }

  private static int[] array(Collection<Integer> nodes) {
    return nodes.stream().mapToInt(Integer::intValue).toArray();
  }
}
