package org.latentforce.internal.compiler.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.spi.Real;
import org.latentforce.spi.Values;

/**
 * Interprets formulas at given values of their variables, for work off the hot path. One thread
 * uses an evaluator and its tracer.
 */
public final class Evaluator implements Values {
  private final Tracer tracer;
  private final Graph graph;
  private final Map<Integer, int[]> orders = new HashMap<>();
  private double[] values = new double[0];

  /** For each node, the number of changes that had been made when it was last computed. */
  private long[] stamps = new long[0];

  private long changes = 1;

  public Evaluator(Tracer tracer) {
    this.tracer = tracer;
    this.graph = tracer.graph();
  }

  /** Gives a variable its value. A variable without one is NaN. */
  public Evaluator set(Real variable, double value) {
    int node = tracer.node(variable);
    grow();
    values[node] = value;
    changes++;
    return this;
  }

  public Evaluator set(List<Real> variables, double[] numbers) {
    for (int i = 0; i < variables.size(); i++) {
      set(variables.get(i), numbers[i]);
    }
    return this;
  }

  /** A formula's value. The formula is remembered, so make it once, not for each call. */
  @Override
  public double of(Real formula) {
    int root = tracer.node(formula);
    grow();
    for (int node : orders.computeIfAbsent(root, key -> graph.reachable(new int[] {key}))) {
      if (stamps[node] != changes) {
        values[node] = compute(node);
        stamps[node] = changes;
      }
    }
    return values[root];
  }

  public double[] of(List<Real> formulas) {
    return formulas.stream().mapToDouble(this::of).toArray();
  }

  private double compute(int node) {
    return switch (graph.op(node)) {
      case CONSTANT -> graph.value(node);
      case VARIABLE -> values[node];
      case ADD -> operand(node, 0) + operand(node, 1);
      case MULTIPLY -> operand(node, 0) * operand(node, 1);
      case POWER -> Math.pow(operand(node, 0), operand(node, 1));
      case SELECT -> operand(node, operand(node, 0) > 0 ? 1 : 2);
      case PRIMITIVE -> {
        double[] operands = new double[graph.arity(node)];
        Arrays.setAll(operands, i -> operand(node, i));
        yield graph.primitive(node).value(operands);
      }
      default -> graph.op(node).apply(operand(node, 0));
    };
  }

  private double operand(int node, int index) {
    return values[graph.operand(node, index)];
  }

  private void grow() {
    int old = values.length;
    if (old < graph.size()) {
      values = Arrays.copyOf(values, 2 * graph.size());
      stamps = Arrays.copyOf(stamps, values.length);
      Arrays.fill(values, old, values.length, Double.NaN);
    }
  }
}
