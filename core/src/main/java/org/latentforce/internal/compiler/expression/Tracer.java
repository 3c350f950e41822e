package org.latentforce.internal.compiler.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Carries formulas between the SPI's {@link Real} and a {@link Graph}, and does calculus on them.
 */
public final class Tracer {
  private final Graph graph;
  private final IdentityHashMap<Real, Integer> known;
  private final Derivatives derivatives = new Derivatives(this);

  public Tracer() {
    graph = new Graph();
    known = new IdentityHashMap<>();
  }

  /** A tracer in which the original's formulas keep their meaning. Neither sees the other grow. */
  public Tracer(Tracer original) {
    graph = new Graph(original.graph);
    known = new IdentityHashMap<>(original.known);
  }

  public Graph graph() {
    return graph;
  }

  public Derivatives derivatives() {
    return derivatives;
  }

  /** The node of a formula. A variable that is new to this tracer becomes a new graph variable. */
  public int node(Real formula) {
    Integer found = known.get(formula);
    if (found != null) {
      return found;
    }
    Deque<Real> pending = new ArrayDeque<>();
    pending.push(formula);
    while (!pending.isEmpty()) {
      Real top = pending.peek();
      int waiting = pending.size();
      for (int i = top.operands().size() - 1; i >= 0; i--) {
        if (!known.containsKey(top.operands().get(i))) {
          pending.push(top.operands().get(i));
        }
      }
      if (pending.size() == waiting && !known.containsKey(pending.pop())) {
        known.put(top, convert(top, nodes(top.operands())));
      }
    }
    return Objects.requireNonNull(known.get(formula));
  }

  public int[] nodes(List<Real> formulas) {
    int[] nodes = new int[formulas.size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = node(formulas.get(i));
    }
    return nodes;
  }

  /** A formula that stands for a node. It has that meaning in this tracer alone. */
  public Real real(int node) {
    if (graph.isConstant(node)) {
      return node == Graph.ZERO ? Real.ZERO : Real.of(graph.value(node));
    }
    Real handle = Real.variable();
    known.put(handle, node);
    return handle;
  }

  public List<Real> reals(int[] nodes) {
    return Arrays.stream(nodes).mapToObj(this::real).toList();
  }

  public List<Real> variables(int count) {
    return reals(graph.variables(count));
  }

  /** Replaces the variables {@code from} by the formulas {@code to}. */
  public List<Real> substitute(List<Real> formulas, List<Real> from, List<Real> to) {
    return reals(graph.substitute(nodes(formulas), nodes(from), nodes(to)));
  }

  /** The derivatives of some formulas, a row each, by some variables. Held terms are constant. */
  public Matrix jacobian(List<Real> formulas, List<Real> variables) {
    int[][] columns = derivatives.forward(nodes(formulas), nodes(variables));
    return Matrix.of(formulas.size(), variables.size(), (i, j) -> real(columns[j][i]));
  }

  /** The derivatives of one formula by some variables. */
  public List<Real> gradient(Real formula, List<Real> variables) {
    return reals(
        derivatives.reverse(new int[] {node(formula)}, new int[] {Graph.ONE}, nodes(variables)));
  }

  /** The Jacobian of a function at any point, which need not be made of variables. */
  public Matrix jacobian(UnaryOperator<List<Real>> function, List<Real> at) {
    List<Real> free = variables(at.size());
    Matrix general = jacobian(function.apply(free), free);
    List<Real> entries = new ArrayList<>();
    for (int i = 0; i < general.rows(); i++) {
      entries.addAll(general.row(i));
    }
    List<Real> there = substitute(entries, free, at);
    return Matrix.of(general.rows(), at.size(), (i, j) -> there.get(i * at.size() + j));
  }

  /** Applies an operation that takes one operand, including those that the SPI lacks. */
  public Real apply(Op op, Real operand) {
    return real(graph.apply(op, node(operand)));
  }

  /** Whether any of some formulas uses any of some variables. */
  public boolean uses(List<Real> formulas, List<Real> variables) {
    return graph.uses(nodes(formulas), nodes(variables));
  }

  /** Whether a formula uses no variable but these. */
  public boolean usesOnly(Real formula, List<Real> variables) {
    Set<Integer> given = Arrays.stream(nodes(variables)).boxed().collect(Collectors.toSet());
    return Arrays.stream(graph.reachable(new int[] {node(formula)}))
        .allMatch(node -> graph.op(node) != Op.VARIABLE || given.contains(node));
  }

  private int convert(Real formula, int[] in) {
    return switch (formula.operator()) {
      case CONSTANT -> graph.constant(formula.constant().orElseThrow());
      case VARIABLE -> graph.variable();
      case ADD -> graph.add(in[0], in[1]);
      case SUBTRACT -> graph.subtract(in[0], in[1]);
      case MULTIPLY -> graph.multiply(in[0], in[1]);
      case DIVIDE -> graph.divide(in[0], in[1]);
      case POWER -> graph.power(in[0], in[1]);
      case IF_POSITIVE -> graph.select(in[0], in[1], in[2]);
      case PRIMITIVE -> graph.call(formula.primitive().orElseThrow(), in);
      default -> graph.apply(Op.valueOf(formula.operator().name()), in[0]);
    };
  }
}
