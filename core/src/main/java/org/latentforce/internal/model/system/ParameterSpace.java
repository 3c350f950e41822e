package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.spi.Real;

/**
 * The parameters as functions of standard coordinates: freed of their bounds, then centred and
 * scaled by their priors, so that nothing later depends on their units. Saved fits depend on these
 * coordinates.
 */
public final class ParameterSpace {
  private static final int PRIOR_DRAWS = 256;

  /**
   * In prior standard deviations. A start on a bound is this far out, where it still has a slope.
   */
  private static final double FURTHEST_START = 12;

  private final Tracer tracer;
  private final List<Parameter> parameters;
  private final List<FreePrior> priors;
  private final List<Real> symbols;
  private final List<Integer> parentsFirst = new ArrayList<>();
  private final BitSet hasParents = new BitSet();
  private final double[][] priorDraws = new double[PRIOR_DRAWS][];
  private final Map<Integer, Decades> vague = new TreeMap<>();
  private final List<Real> standard;
  private final List<Real> values;
  private final Real logPrior;
  private final List<double[]> starts;

  public ParameterSpace(Tracer tracer, SymbolicModel model) {
    this.tracer = tracer;
    parameters = model.parameters();
    priors = parameters.stream().map(parameter -> new FreePrior(tracer, parameter)).toList();
    symbols = parameters.stream().map(Parameter::symbol).toList();
    standard = tracer.variables(symbols.size());
    sortByDependence();
    Evaluator evaluator = new Evaluator(tracer);
    RandomGenerator random = new Seeds(0).child("prior scale").generator();
    double[][] free = new double[symbols.size()][PRIOR_DRAWS];
    for (int draw = 0; draw < PRIOR_DRAWS; draw++) {
      priorDraws[draw] = sample(random, evaluator, Map.of());
      for (int i = 0; i < symbols.size(); i++) {
        free[i][draw] = evaluator.of(priors.get(i).freeOfSymbol());
      }
    }
    values = new ArrayList<>(symbols);
    Real density = Real.ZERO;
    for (int i : parentsFirst) {
      density = density.plus(place(i, free[i], evaluator));
    }
    logPrior = tracer.substitute(List.of(density), symbols, values).get(0);
    starts = findStarts();
  }

  /** Writes one parameter in the standard coordinates, and returns its term of the log prior. */
  private Real place(int i, double[] freeDraws, Evaluator evaluator) {
    Parameter parameter = parameters.get(i);
    Spread spread = priors.get(i).spread(freeDraws, evaluator);
    // A member of a hierarchy is its own standard score. Its value's density would have no peak,
    // but
    // a funnel down which the search would slide.
    Optional<Real> scored =
        (hasParents.get(i) || parameter.scored()) && !parameter.truncated()
            ? parameter.prior().fromNormal(standard.get(i))
            : Optional.empty();
    if (scored.isPresent()) {
      values.set(i, tracer.substitute(List.of(scored.get()), symbols, values).get(0));
      return Move.logStandardNormal(standard.subList(i, i + 1)).minus(Move.HALF_LOG_TWO_PI);
    }
    priors.get(i).decades(spread, evaluator).ifPresent(decades -> vague.put(i, decades));
    Real at = standard.get(i).times(spread.scale()).plus(spread.centre());
    Bounds bounds = new Bounds(parameter.support(), parameter.bijector());
    values.set(i, tracer.substitute(List.of(bounds.value(at)), symbols, values).get(0));
    Real density =
        parameter
            .prior()
            .logDensity(parameter.symbol())
            .plus(bounds.logSlope(tracer, at))
            .plus(Math.log(spread.scale()));
    if (!parameter.truncated()) {
      return density;
    }
    return density.minus(
        Truncation.logMass(tracer, parameter.prior(), parameter.support())
            .orElseGet(() -> logIntegral(density, i)));
  }

  /** The parameters' indices, each after those that its prior uses. */
  List<Integer> parentsFirst() {
    return parentsFirst;
  }

  /** The model's symbols for the parameters. */
  public List<Real> symbols() {
    return symbols;
  }

  /** The variables for the standard coordinates. */
  public List<Real> standard() {
    return standard;
  }

  /** The parameters, as formulas in the standard coordinates. */
  public List<Real> values() {
    return Collections.unmodifiableList(values);
  }

  /** The normalised log prior density of the standard coordinates. */
  public Real logPrior() {
    return logPrior;
  }

  /** The parameters whose priors leave their order of magnitude open, in order, by their index. */
  public Map<Integer, Decades> vague() {
    return Collections.unmodifiableMap(vague);
  }

  /**
   * The standard coordinates of the start that the model gives, with each other parameter at its
   * prior's centre; or none.
   */
  public List<double[]> starts() {
    return starts;
  }

  private List<double[]> findStarts() {
    if (parameters.stream().allMatch(parameter -> parameter.start().isEmpty())) {
      return List.of();
    }
    double[] place = new double[parameters.size()];
    for (int i : parentsFirst) {
      parameters.get(i).start().ifPresent(start -> place[i] = coordinate(i, start, place));
    }
    return List.of(place);
  }

  /** The nearest that a parameter comes to a value, given its parents' coordinates. */
  private double coordinate(int index, double value, double[] others) {
    Evaluator evaluator = new Evaluator(tracer).set(standard, others);
    UnivariateFunction gap =
        at -> evaluator.set(standard.get(index), at).of(values.get(index)) - value;
    double below = gap.value(-FURTHEST_START);
    double above = gap.value(FURTHEST_START);
    if (below * above < 0) {
      return new BisectionSolver().solve(Integer.MAX_VALUE, gap, -FURTHEST_START, FURTHEST_START);
    }
    return Math.abs(below) < Math.abs(above) ? -FURTHEST_START : FURTHEST_START;
  }

  /** The same few hundred draws from the prior, every time. Nobody changes them. */
  public double[][] priorDraws() {
    return priorDraws;
  }

  /**
   * One draw from the prior, which is also left in the evaluator. A value is NaN if its prior's
   * arguments are invalid.
   *
   * @param given values that some parameters take in place of a draw, by name
   */
  public double[] sample(RandomGenerator random, Evaluator evaluator, Map<String, Double> given) {
    double[] draw = new double[symbols.size()];
    for (int i : parentsFirst) {
      Double fixed = given.get(parameters.get(i).name());
      draw[i] = fixed == null ? priors.get(i).sample(random, evaluator) : fixed;
      evaluator.set(symbols.get(i), draw[i]);
    }
    return draw;
  }

  private void sortByDependence() {
    int[] nodes = tracer.nodes(symbols);
    NodeMap indices = new NodeMap(nodes);
    IntStream.range(0, nodes.length).forEach(i -> indices.put(nodes[i], i));
    List<int[]> parents = new ArrayList<>();
    for (int i = 0; i < symbols.size(); i++) {
      Real all =
          parameters.get(i).prior().logDensity(symbols.get(i)).plus(priors.get(i).freeOfSymbol());
      int self = i;
      parents.add(
          Arrays.stream(tracer.graph().reachable(new int[] {tracer.node(all)}))
              .map(node -> indices.get(node, self))
              .filter(j -> j != self)
              .toArray());
      hasParents.set(i, parents.get(i).length > 0);
    }
    BitSet placed = new BitSet();
    for (int pass = 0; pass < symbols.size() && parentsFirst.size() < symbols.size(); pass++) {
      for (int i = placed.nextClearBit(0); i < symbols.size(); i = placed.nextClearBit(i + 1)) {
        if (Arrays.stream(parents.get(i)).allMatch(placed::get)) {
          placed.set(i);
          parentsFirst.add(i);
        }
      }
    }
  }

  /** The trapezoid rule in asinh of the standard coordinate, which reaches far into heavy tails. */
  private Real logIntegral(Real density, int index) {
    Parameter parameter = parameters.get(index);
    if (hasParents.get(index)) {
      throw new InputException(
          parameter.place()
              + ": the bounds of '"
              + parameter.name()
              + "' cut a prior that has uncertain arguments and no distribution function. Make the arguments constant, or drop the bounds.");
    }
    Real own = tracer.substitute(List.of(density), symbols, values).get(0);
    Evaluator evaluator = new Evaluator(tracer);
    double mass = 0;
    for (int k = -800; k <= 800; k++) {
      double term = Math.exp(evaluator.set(standard.get(index), Math.sinh(k / 100.0)).of(own));
      mass += Double.isFinite(term) ? term * Math.cosh(k / 100.0) / 100 : 0;
    }
    return Real.of(Math.log(mass));
  }
}
