package org.latentforce.internal.benchmark.known.continuous;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.latentforce.internal.benchmark.known.KnownModel;
import org.latentforce.internal.benchmark.known.Prior;

/** A model while it is drawn: its parameters and their true values, its entries and its table. */
final class Draft {
  private static final int MOST_PARAMETERS = 10;

  /** The rows at which a path is scored. */
  private static final int SCORED_ROWS = 12;

  private final RandomGenerator random;
  private final List<Term> parameters = new ArrayList<>();
  private final List<Prior> priors = new ArrayList<>();
  private final List<Double> scores = new ArrayList<>();
  private final List<String> words = new ArrayList<>();
  private final StringBuilder entries = new StringBuilder();
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final List<String> points = new ArrayList<>();
  private double[] times = {};

  Draft(RandomGenerator random) {
    this.random = random;
  }

  RandomGenerator random() {
    return random;
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A positive parameter, whose prior has about this spread in its logarithm. */
  Term unknown(String name, double typical, double spread) {
    if (parameters.size() == MOST_PARAMETERS) {
      return Term.of(typical);
    }
    double shape = 1 / (spread * spread);
    Prior prior =
        spread > 0.1 && spread <= 0.5 && chance(0.3)
            ? new Prior(
                "\"gamma(%s, %s)\"".formatted(shape, shape / typical),
                GammaDistribution.of(shape, typical / shape),
                0)
            : new Prior(
                "\"lognormal(%s, %s)\"".formatted(Math.log(typical), spread),
                LogNormalDistribution.of(Math.log(typical), spread),
                0);
    double score = random.nextGaussian();
    Term term = new Term(name, parameters.size(), prior.at(score));
    parameters.add(term);
    priors.add(prior);
    scores.add(score);
    entry("parameters.%s = %s", name, prior.text());
    return term;
  }

  /** As often a constant as a parameter. */
  Term either(String name, double typical, double spread) {
    return chance(0.5) ? unknown(name, typical, spread) : Term.of(typical);
  }

  void describe(String phrase) {
    words.add(phrase);
  }

  void entry(String format, Object... arguments) {
    entries.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  /** Sets the rows' times, to the six decimals by which a score knows them. */
  double[] times(DoubleStream unrounded) {
    times = unrounded.map(time -> Math.rint(time * 1e6) / 1e6).toArray();
    return times;
  }

  double[] evenTimes(int rows, double gap) {
    return times(IntStream.range(0, rows).mapToDouble(row -> row * gap));
  }

  /** NaN is an empty cell. */
  void column(String name, double[] values) {
    columns.put(name, values);
  }

  /** Scores each of some paths at rows from one on, and returns those rows. */
  int[] score(int from, List<String> names) {
    int last = times.length - 1;
    int[] rows =
        IntStream.range(0, SCORED_ROWS)
            .map(k -> from + (last - from) * k / (SCORED_ROWS - 1))
            .distinct()
            .toArray();
    for (int row : rows) {
      names.forEach(name -> points.add(name + "," + times[row]));
    }
    return rows;
  }

  double[] truth() {
    return parameters.stream().mapToDouble(Term::truth).toArray();
  }

  /** The model with its posterior, unless importance sampling fails to find that. */
  Optional<KnownModel> solve(Function<double[], Conditional> given) {
    List<String> labels = new ArrayList<>();
    parameters.forEach(parameter -> labels.add(parameter + ","));
    labels.addAll(points);
    describe(parameters.size() + " unknown, " + times.length + " rows");
    return new Importance(priors, given)
        .marginals(scores.stream().mapToDouble(score -> score).toArray())
        .map(
            marginals ->
                new KnownModel(
                    String.join(", ", words),
                    entries.toString(),
                    times,
                    columns,
                    labels,
                    marginals));
  }
}
