package org.latentforce.internal.compiler.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.latentforce.spi.Real;

/** Symbolic derivatives of a graph's nodes, in forward and reverse mode. */
public final class Derivatives {
  private final Tracer tracer;

  Derivatives(Tracer tracer) {
    this.tracer = tracer;
  }

  /** The Jacobian of the roots, a column for each variable. Held nodes count as constants. */
  public int[][] forward(int[] roots, int[] variables) {
    Graph graph = tracer.graph();
    int[] order = graph.reachable(roots, variables);
    List<List<Integer>> users = users(order);
    NodeMap tangent = new NodeMap(order);
    int[][] columns = new int[variables.length][];
    for (int j = 0; j < variables.length; j++) {
      // On a grid, each variable reaches few of the nodes.
      BitSet reached = new BitSet();
      int first = Arrays.binarySearch(order, variables[j]);
      for (int at = first; at >= 0; at = reached.nextSetBit(at + 1)) {
        tangent.put(order[at], at == first ? Graph.ONE : tangent(order[at], tangent));
        users.get(at).forEach(reached::set);
      }
      columns[j] = Arrays.stream(roots).map(root -> tangent.get(root, Graph.ZERO)).toArray();
      tangent.put(variables[j], Graph.ZERO);
      reached.stream().forEach(at -> tangent.put(order[at], Graph.ZERO));
    }
    return columns;
  }

  /** For each of some rising nodes, the places among them of those that take a slope from it. */
  private List<List<Integer>> users(int[] order) {
    Graph graph = tracer.graph();
    List<List<Integer>> users = new ArrayList<>();
    for (int node : order) {
      for (int i = 0; graph.op(node) != Op.HELD && i < graph.arity(node); i++) {
        int operand = Arrays.binarySearch(order, graph.operand(node, i));
        if (operand >= 0) {
          users.get(operand).add(users.size());
        }
      }
      users.add(new ArrayList<>());
    }
    return users;
  }

  private int tangent(int node, NodeMap tangent) {
    Graph graph = tracer.graph();
    if (graph.op(node) == Op.SELECT) {
      return graph.select(
          graph.operand(node, 0),
          tangent.get(graph.operand(node, 1), Graph.ZERO),
          tangent.get(graph.operand(node, 2), Graph.ZERO));
    }
    int sum = Graph.ZERO;
    for (int i = 0; i < graph.arity(node); i++) {
      int inner = tangent.get(graph.operand(node, i), Graph.ZERO);
      if (inner != Graph.ZERO) {
        sum = graph.add(sum, graph.multiply(partial(node, i), inner));
      }
    }
    return sum;
  }

  /** The gradient of {@code Σ seeds · roots} by some nodes, which are treated as independent. */
  public int[] reverse(int[] roots, int[] seeds, int[] leaves) {
    Graph graph = tracer.graph();
    int[] order = graph.reachable(roots, leaves);
    BitSet isLeaf = new BitSet();
    Arrays.stream(leaves).forEach(isLeaf::set);
    BitSet active = (BitSet) isLeaf.clone();
    for (int node : order) {
      for (int i = graph.op(node) == Op.SELECT ? 1 : 0; i < graph.arity(node); i++) {
        if (active.get(graph.operand(node, i))) {
          active.set(node);
        }
      }
    }
    NodeMap adjoint = new NodeMap(order);
    for (int i = 0; i < roots.length; i++) {
      adjoint.put(roots[i], graph.add(adjoint.get(roots[i], Graph.ZERO), seeds[i]));
    }
    for (int k = order.length - 1; k >= 0; k--) {
      int node = order[k];
      int outer = adjoint.get(node, Graph.ZERO);
      if (outer == Graph.ZERO || isLeaf.get(node)) {
        continue;
      }
      for (int i = 0; i < graph.arity(node); i++) {
        int operand = graph.operand(node, i);
        if (active.get(operand)) {
          adjoint.put(operand, graph.add(adjoint.get(operand, Graph.ZERO), share(node, i, outer)));
        }
      }
    }
    return Arrays.stream(leaves).map(leaf -> adjoint.get(leaf, Graph.ZERO)).toArray();
  }

  /** What a node's adjoint adds to the adjoint of one operand. */
  private int share(int node, int index, int outer) {
    Graph graph = tracer.graph();
    if (graph.op(node) != Op.SELECT) {
      return graph.multiply(partial(node, index), outer);
    }
    return graph.select(
        graph.operand(node, 0), index == 1 ? outer : Graph.ZERO, index == 2 ? outer : Graph.ZERO);
  }

  /** A node's slope by an operand that {@linkplain Graph#passesSlope passes one}. */
  public int slope(int node, int index) {
    return share(node, index, Graph.ONE);
  }

  private int partial(int node, int index) {
    Graph graph = tracer.graph();
    return switch (graph.op(node)) {
      case ADD, HELD -> Graph.ONE;
      case MULTIPLY -> graph.operand(node, 1 - index);
      case NEGATE -> graph.constant(-1);
      default -> {
        int[] operands = new int[graph.arity(node)];
        Arrays.setAll(operands, i -> graph.operand(node, i));
        yield tracer.node(rule(node, index, tracer.reals(operands), tracer.real(node)));
      }
    };
  }

  /** The partial derivative of {@code y = op(x, ...)}. */
  private Real rule(int node, int index, List<Real> operands, Real y) {
    Real x = operands.get(0);
    Op op = tracer.graph().op(node);
    return switch (op) {
      case RECIPROCAL -> y.square().negate();
      // Zero at zero, to every order, so that sqrt(max(x, 0)) has finite derivatives.
      case SQRT -> x.ifPositive(Real.of(0.5).dividedBy(x.ifPositive(y, Real.ONE)), Real.ZERO);
      case INVERSE_SQRT -> y.square().times(y).times(-0.5);
      case POWER -> {
        Real magnitude = x.abs();
        Real safe = magnitude.ifPositive(x, Real.ONE);
        Real exponent = operands.get(1);
        // At zero the slope is taken as zero, unless the power is x itself.
        Real atZero = exponent.minus(1).square().ifPositive(Real.ZERO, Real.ONE);
        yield index == 0
            ? y.times(exponent).dividedBy(safe).plus(magnitude.ifPositive(Real.ZERO, atZero))
            : y.times(safe.log());
      }
      case FLOOR -> Real.ZERO;
      case EXP -> y;
      case EXPM1 -> y.plus(1);
      case LOG -> Real.ONE.dividedBy(x);
      case LOG1P -> Real.ONE.dividedBy(x.plus(1));
      case SIN -> x.cos();
      case COS -> x.sin().negate();
      case ATAN -> Real.ONE.dividedBy(x.square().plus(1));
      case TANH -> Real.ONE.minus(y.square());
      case SOFTPLUS -> x.sigmoid();
      case SIGMOID -> y.times(Real.ONE.minus(y));
      case LOG_GAMMA -> tracer.apply(Op.DIGAMMA, x);
      case DIGAMMA -> tracer.apply(Op.TRIGAMMA, x);
      case TRIGAMMA -> tetragamma(x);
      case LOG_NORMAL_CDF -> inverseMillsRatio(x, y);
      case PRIMITIVE -> tracer.graph().primitive(node).partial(index, operands, y);
      default -> throw new IllegalStateException("no derivative of " + op);
    };
  }

  /** φ(x) / Φ(x). Far below zero their logarithms cancel, so an asymptotic series takes over. */
  private static Real inverseMillsRatio(Real x, Real logCdf) {
    Real far = x.negate().minus(40);
    Real logRatio = x.square().plus(Math.log(2 * Math.PI)).times(-0.5).minus(logCdf);
    Real r = Real.of(-1).dividedBy(far.ifPositive(x, Real.ONE));
    Real r2 = r.square();
    Real series = r2.times(706).minus(74).times(r2).plus(10).times(r2).minus(2).times(r2).plus(1);
    return far.ifPositive(series.times(r).minus(x), far.ifPositive(Real.ZERO, logRatio).exp());
  }

  /** ψ″(x) = ψ″(x + 1) − 2 / x³ moves x up to where the asymptotic series holds to 1e-11. */
  private static Real tetragamma(Real x) {
    int shift = 12;
    Real r = Real.ONE.dividedBy(x.plus(shift));
    Real r2 = r.square();
    Real tail = r2.times(0.3).minus(1.0 / 6).times(r2).plus(1.0 / 6).times(r2).minus(0.5);
    Real sum = tail.times(r2).minus(r).minus(1).times(r2);
    for (int k = 0; k < shift; k++) {
      sum = sum.minus(x.plus(k).pow(-3).times(2));
    }
    return sum;
  }
}
