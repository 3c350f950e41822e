package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.hipparchus.util.MathArrays;

/** Models whose diffusions depend on the state, and vanish at its bounds. */
final class DiffusionModels {
  private final Draft draft;

  /**
   * The nodes of a grid filter. They crowd towards a bound, and are within half a reading's noise
   * of one another.
   *
   * @param start the one at which the state begins
   */
  record Nodes(double[] values, int start) {
    static final Nodes LOGARITHMS = of(Math::exp, 0, 0.04, 250, 75);
    static final Nodes ROOTS =
        of(z -> Math.pow(Math.log1p(Math.exp(z)), 2), Math.log(Math.E - 1), 0.04, 240, 120);
    static final Nodes ODDS = of(z -> 1 / (1 + Math.exp(-z)), 0, 0.07, 180, 180);

    private static Nodes of(
        DoubleUnaryOperator map, double start, double step, int below, int above) {
      return new Nodes(
          IntStream.rangeClosed(-below, above)
              .mapToDouble(i -> map.applyAsDouble(start + i * step))
              .toArray(),
          below);
    }
  }

  /**
   * A way to read the state.
   *
   * @param logDensity of a reading and the state, up to a function of the reading
   */
  private record Reader(String text, DoubleUnaryOperator draw, DoubleBinaryOperator logDensity) {}

  DiffusionModels(Draft draft) {
    this.draft = draft;
  }

  /** Its logarithm is a random walk with a drift, so the reference is by dense algebra. */
  Function<double[], Conditional> geometric() {
    draft.describe("geometric");
    Term s = draft.unknown("s", draft.pick(0.2, 0.5, 0.9), 0.3);
    Term r = draft.either("r", draft.pick(0.05, 0.3), 0.5);
    Term noise = draft.either("noise", draft.pick(0.05, 0.2), 0.4);
    double[] times = draft.evenTimes((int) draft.pick(15, 30, 60), draft.pick(0.1, 0.25, 0.5));
    draft.entry("states.x { derivative = \"%s * x\", diffusion = \"s * x\", initial = 1 }", r);
    draft.entry("observations.y = \"lognormal(log(x), %s)\"", noise);
    Function<double[], Regression> walk =
        p -> new Regression(Kernels.at(Kernels.wiener(s.at(p) * s.at(p), 0), times), noise.at(p));
    Function<double[], double[]> trend =
        p -> MathArrays.scale(r.at(p) - s.at(p) * s.at(p) / 2, times);
    double[] logs =
        MathArrays.ebeAdd(
            walk.apply(draft.truth()).simulate(draft.random()), trend.apply(draft.truth()));
    draft.column("y", Arrays.stream(logs).map(Math::exp).toArray());
    int[] scored = draft.score(1, List.of("x"));
    return p -> {
      double[] means = trend.apply(p);
      Conditional about = walk.apply(p).given(MathArrays.ebeSubtract(logs, means), scored);
      return new Conditional(
          about.logLikelihood(),
          () -> {
            List<DoubleUnaryOperator> path = about.path().get();
            return IntStream.range(0, scored.length)
                .mapToObj(k -> path.get(k).andThen(log -> Math.exp(log + means[scored[k]])))
                .toList();
          });
    };
  }

  Function<double[], Conditional> logistic() {
    draft.describe("multiplicative logistic");
    Term s = draft.unknown("s", draft.pick(0.5, 0.7), 0.2);
    Term r = draft.either("r", 1.5, 0.3);
    draft.entry(
        "states.x { derivative = \"%s * x * (1 - x)\", diffusion = \"s * x\", initial = 1 }", r);
    return filter(
        Nodes.LOGARITHMS, p -> x -> r.at(p) * x * (1 - x), x -> x * x, s, positiveReader());
  }

  /**
   * The state reaches 0 where {@code s² > 2 rate}, which the largest typical s is on the edge of.
   */
  Function<double[], Conditional> squareRoot() {
    draft.describe("square-root");
    Term s = draft.unknown("s", draft.pick(0.6, 1, 1.4), 0.25);
    Term rate = draft.either("rate", 1, 0.3);
    draft.entry(
        "states.x { derivative = \"%s * (1 - x)\", diffusion = \"s * sqrt(x)\", initial = 1 }",
        rate);
    return filter(Nodes.ROOTS, p -> x -> rate.at(p) * (1 - x), x -> x, s, positiveReader());
  }

  /** An allele's frequency under drift, mutation and perhaps selection. */
  Function<double[], Conditional> wrightFisher() {
    draft.describe("Wright-Fisher");
    Term s = draft.unknown("s", draft.pick(0.4, 0.6, 0.8), 0.25);
    Term mutation = draft.either("mutation", 0.3, 0.3);
    Term selection = draft.chance(0.5) ? draft.either("selection", 0.5, 0.5) : Term.of(0);
    draft.entry(
        "states.x { derivative = \"%s * (1 - 2 * x) + %s * x * (1 - x)\", diffusion = \"s * sqrt(x * (1 - x))\", initial = 0.5 }",
        mutation, selection);
    int trials = (int) draft.pick(20, 50, 100);
    Reader sample =
        new Reader(
            "binomial(%s, x)".formatted(trials),
            x ->
                BinomialDistribution.of(trials, x)
                    .inverseCumulativeProbability(draft.random().nextDouble()),
            (y, x) -> y * Math.log(x) + (trials - y) * Math.log1p(-x));
    return filter(
        Nodes.ODDS,
        p -> x -> mutation.at(p) * (1 - 2 * x) + selection.at(p) * x * (1 - x),
        x -> x * (1 - x),
        s,
        sample);
  }

  private Reader positiveReader() {
    double sd = draft.pick(0.2, 0.35);
    return draft.chance(0.6)
        ? new Reader(
            "lognormal(log(x), %s)".formatted(sd),
            x -> x * Math.exp(sd * draft.random().nextGaussian()),
            (y, x) -> -Math.pow(Math.log(y / x) / sd, 2) / 2)
        : new Reader(
            "poisson(15 * x)",
            x ->
                PoissonDistribution.of(15 * x)
                    .inverseCumulativeProbability(draft.random().nextDouble()),
            (y, x) -> y * Math.log(x) - 15 * x);
  }

  /** The variance in unit time is s² times the shape. */
  private Function<double[], Conditional> filter(
      Nodes nodes,
      Function<double[], DoubleUnaryOperator> drift,
      DoubleUnaryOperator shape,
      Term s,
      Reader reader) {
    double gap = draft.pick(0.25, 0.5, 1);
    int rows = draft.evenTimes((int) draft.pick(12, 20, 30), gap).length;
    draft.entry("observations.y = \"%s\"", reader.text);
    Function<double[], BirthDeath> chain =
        p ->
            new BirthDeath(
                nodes.values, drift.apply(p), x -> s.at(p) * s.at(p) * shape.applyAsDouble(x), gap);
    double[] data =
        Arrays.stream(chain.apply(draft.truth()).simulate(nodes.start, rows, draft.random()))
            .map(reader.draw)
            .toArray();
    draft.column("y", data);
    double[][] likelihoods =
        Arrays.stream(data)
            .mapToObj(
                y -> {
                  double[] logs =
                      Arrays.stream(nodes.values)
                          .map(x -> reader.logDensity.applyAsDouble(y, x))
                          .toArray();
                  double greatest = Arrays.stream(logs).max().orElseThrow();
                  return Arrays.stream(logs).map(log -> Math.exp(log - greatest)).toArray();
                })
            .toArray(double[][]::new);
    int[] scored = draft.score(1, List.of("x"));
    return p -> chain.apply(p).given(nodes.start, likelihoods, scored);
  }
}
