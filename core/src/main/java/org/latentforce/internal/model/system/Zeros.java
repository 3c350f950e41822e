package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Degree;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

/**
 * Finds the walls on which formulas vanish, from how they are written. A product vanishes where any
 * factor does, and a sum where all its terms do. Sums that are linear in the states, or quadratic
 * in one, are solved.
 */
final class Zeros {
  /** Two gaps are of one wall if they are in proportion, but for rounding, at unrelated points. */
  private static final double ROUNDING = 1e-12;

  private static final int TRIALS = 3;

  /**
   * How a formula vanishes on a wall.
   *
   * @param power that of the gap, to which it is in proportion there
   */
  record Zero(Real power, Beyond beyond) {}

  /** What a formula is on the far side of a wall. */
  enum Beyond {
    SAME_SIGN,
    OTHER_SIGN,
    UNDEFINED
  }

  private final Tracer tracer;
  private final Graph graph;
  private final List<Real> states;
  private final List<Evaluator> trials = new ArrayList<>();
  private final Map<Wall, double[]> walls = new LinkedHashMap<>();
  private final Map<Integer, Integer> degrees;
  private final Map<Integer, Map<Wall, Zero>> zeros = new HashMap<>();

  /** Prepares to read some formulas, and no others. */
  Zeros(Tracer tracer, List<Real> states, List<Real> formulas) {
    this.tracer = tracer;
    this.states = states;
    graph = tracer.graph();
    degrees = Degree.ofNodes(tracer, formulas, states);
    RandomGenerator random = new SplittableRandom(0);
    List<Real> variables =
        tracer.reals(
            Arrays.stream(graph.reachable(tracer.nodes(formulas)))
                .filter(node -> graph.op(node) == Op.VARIABLE)
                .toArray());
    double[] values = random.doubles(variables.size(), 0.25, 0.75).toArray();
    for (int k = 0; k < TRIALS; k++) {
      trials.add(
          new Evaluator(tracer)
              .set(variables, values)
              .set(states, random.doubles(states.size(), 1, 10).toArray()));
    }
    for (Real state : states) {
      zeros.put(tracer.node(state), simple(state));
    }
  }

  /** The wall on which a linear formula vanishes. It is the same object however that is scaled. */
  Wall wall(Real gap) {
    double[] values = trials.stream().mapToDouble(trial -> trial.of(gap)).toArray();
    for (Map.Entry<Wall, double[]> known : walls.entrySet()) {
      double[] others = known.getValue();
      if (IntStream.range(1, TRIALS)
          .allMatch(
              k -> Math.abs(values[k] * others[0] / (values[0] * others[k]) - 1) < ROUNDING)) {
        return known.getKey();
      }
    }
    List<Real> gradient = tracer.gradient(gap, states);
    Map<Integer, Real> slopes = new LinkedHashMap<>();
    IntStream.range(0, states.size())
        .filter(i -> !gradient.get(i).isZero())
        .forEach(i -> slopes.put(i, gradient.get(i)));
    Wall wall = new Wall(gap, slopes);
    walls.put(wall, values);
    return wall;
  }

  /** Where and how a formula vanishes. */
  Map<Wall, Zero> of(Real formula) {
    int root = tracer.node(formula);
    for (int node : graph.reachable(new int[] {root})) {
      if (degree(node) > 0 && !zeros.containsKey(node)) {
        zeros.put(node, fromOperands(node));
      }
    }
    return at(root);
  }

  /** The same formula, with each root of the states taken as zero where it would have no value. */
  Real continued(Real formula) {
    int[] order = graph.reachable(new int[] {tracer.node(formula)});
    int[] roots =
        Arrays.stream(order)
            .filter(node -> graph.op(node) == Op.SQRT || graph.op(node) == Op.POWER)
            .filter(node -> degree(graph.operand(node, 0)) > 0)
            .toArray();
    int[] safe = roots.clone();
    for (int k = 0; k < roots.length; k++) {
      int base = graph.substitute(new int[] {graph.operand(roots[k], 0)}, roots, safe)[0];
      int harmless = graph.select(base, base, Graph.ONE);
      safe[k] =
          graph.select(
              base,
              graph.op(roots[k]) == Op.SQRT
                  ? graph.apply(Op.SQRT, harmless)
                  : graph.power(harmless, graph.operand(roots[k], 1)),
              Graph.ZERO);
    }
    return tracer.real(graph.substitute(new int[] {tracer.node(formula)}, roots, safe)[0]);
  }

  /** Whether the formula has no value beyond the wall. */
  static boolean isEdge(Zero zero) {
    return zero.beyond == Beyond.UNDEFINED;
  }

  private int degree(int node) {
    return degrees.getOrDefault(node, 0);
  }

  private Map<Wall, Zero> at(int node) {
    return zeros.getOrDefault(node, Map.of());
  }

  private Map<Wall, Zero> fromOperands(int node) {
    int first = graph.operand(node, 0);
    return switch (graph.op(node)) {
      case NEGATE, TANH, ATAN, SIN, EXPM1, LOG1P -> at(first);
      case MULTIPLY -> product(at(first), at(graph.operand(node, 1)));
      case SQRT -> raised(at(first), Real.of(0.5));
      case POWER -> {
        int exponent = graph.operand(node, 1);
        yield degree(exponent) > 0 || (graph.isConstant(exponent) && graph.value(exponent) < 0)
            ? Map.of()
            : raised(at(first), tracer.real(exponent));
      }
      case ADD -> sum(node);
      case SELECT -> either(node);
      default -> Map.of();
    };
  }

  private Map<Wall, Zero> simple(Real gap) {
    return Map.of(wall(gap), new Zero(Real.ONE, Beyond.OTHER_SIGN));
  }

  private static Map<Wall, Zero> product(Map<Wall, Zero> left, Map<Wall, Zero> right) {
    Map<Wall, Zero> all = new LinkedHashMap<>(left);
    right.forEach(
        (wall, zero) ->
            all.merge(
                wall,
                zero,
                (a, b) ->
                    new Zero(
                        a.power.plus(b.power),
                        isEdge(a) || isEdge(b)
                            ? Beyond.UNDEFINED
                            : a.beyond == b.beyond ? Beyond.SAME_SIGN : Beyond.OTHER_SIGN)));
    return all;
  }

  private static Map<Wall, Zero> raised(Map<Wall, Zero> base, Real exponent) {
    Map<Wall, Zero> all = new LinkedHashMap<>(base);
    all.replaceAll(
        (wall, zero) ->
            new Zero(
                zero.power.times(exponent),
                zero.beyond == Beyond.SAME_SIGN ? Beyond.SAME_SIGN : Beyond.UNDEFINED));
    return all;
  }

  /** The lower power decides how two terms vanish together. */
  private static Map<Wall, Zero> common(Map<Wall, Zero> left, Map<Wall, Zero> right) {
    Map<Wall, Zero> both = new LinkedHashMap<>();
    left.forEach(
        (wall, a) -> {
          Zero b = right.get(wall);
          if (b != null) {
            both.put(
                wall,
                new Zero(
                    a.power.min(b.power), a.beyond.compareTo(b.beyond) > 0 ? a.beyond : b.beyond));
          }
        });
    return both;
  }

  private Map<Wall, Zero> sum(int node) {
    Real formula = tracer.real(node);
    if (degree(node) == 1) {
      return simple(formula);
    }
    List<Real> used =
        degree(node) == Degree.HIGHER
            ? List.of()
            : states.stream().filter(x -> tracer.uses(List.of(formula), List.of(x))).toList();
    return used.size() == 1
        ? quadratic(formula, used.get(0))
        : common(at(graph.operand(node, 0)), at(graph.operand(node, 1)));
  }

  /** Of a x² + b x + c. Unless c is zero, only one that is written as opening downwards has any. */
  private Map<Wall, Zero> quadratic(Real formula, Real x) {
    Real slope = tracer.gradient(formula, List.of(x)).get(0);
    List<Real> terms =
        tracer.substitute(
            List.of(tracer.gradient(slope, List.of(x)).get(0).times(0.5), slope, formula),
            List.of(x),
            List.of(Real.ZERO));
    Real a = terms.get(0);
    Real b = terms.get(1);
    Real c = terms.get(2);
    if (c.isZero()) {
      return product(simple(x), simple(a.times(x).plus(b)));
    }
    if (graph.op(tracer.node(a)) != Op.NEGATE && a.constant().orElse(0) >= 0) {
      return Map.of();
    }
    Real root = b.square().minus(a.times(c).times(4)).sqrt();
    Real centred = a.times(x).times(2).plus(b);
    return product(simple(centred.plus(root)), simple(centred.minus(root)));
  }

  /**
   * Where its condition changes sign too, as in max(x, 0) and abs(x), it is taken to keep its own.
   */
  private Map<Wall, Zero> either(int node) {
    Map<Wall, Zero> all =
        new LinkedHashMap<>(
            Stream.of(graph.operand(node, 1), graph.operand(node, 2))
                .filter(branch -> branch != Graph.ZERO)
                .map(this::at)
                .reduce(Zeros::common)
                .orElseThrow());
    Map<Wall, Zero> condition = at(graph.operand(node, 0));
    all.replaceAll(
        (wall, zero) ->
            condition.containsKey(wall) && !isEdge(zero)
                ? new Zero(zero.power, Beyond.SAME_SIGN)
                : zero);
    return all;
  }
}
