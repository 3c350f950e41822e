package org.latentforce.internal.benchmark.known.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.benchmark.known.Marginal;
import org.latentforce.internal.benchmark.known.Prior;

/** The posterior of some parameters and a path, by importance sampling of the parameters alone. */
final class Importance {
  /**
   * The effective size that is wanted for each parameter, and for one more. The points are evenly
   * spread, which is worth the more the fewer the parameters are.
   */
  private static final int EFFECTIVE_SIZE = 400;

  /** The proposal is fitted again this often, to batches of this size for each parameter. */
  private static final int PILOTS = 2;

  private static final int BATCH = 128;
  private static final int MOST_BATCHES = 60;

  /** Each draw gives a point of the path so many values, one from each equal share of its law. */
  private static final int STRATA = 4;

  private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

  private final List<Prior> priors;
  private final Function<double[], Conditional> given;

  private record Draw(RealVector scores, double logWeight, List<DoubleUnaryOperator> path) {}

  Importance(List<Prior> priors, Function<double[], Conditional> given) {
    this.priors = priors;
    this.given = given;
  }

  /**
   * Of the parameters and then the path, or nothing if the weights stay too uneven.
   *
   * @param start normal scores within the posterior
   */
  Optional<List<Marginal>> marginals(double[] start) {
    Peak peak = Peak.near(start, scores -> logPosterior(scores, given.apply(values(scores))));
    for (int pilot = 0; pilot < PILOTS; pilot++) {
      peak = refitted(peak, batch(new Proposal(peak.place(), peak.covariance()), false));
    }
    Proposal proposal = new Proposal(peak.place(), peak.covariance());
    List<Draw> draws = new ArrayList<>();
    for (int batch = 0; batch < MOST_BATCHES; batch++) {
      draws.addAll(batch(proposal, true));
      if (effectiveSize(weights(draws)) >= EFFECTIVE_SIZE * (priors.size() + 1)) {
        return Optional.of(summarise(draws));
      }
    }
    return Optional.empty();
  }

  private double[] values(RealVector scores) {
    return IntStream.range(0, priors.size())
        .mapToDouble(i -> priors.get(i).at(scores.getEntry(i)))
        .toArray();
  }

  private static double logPosterior(RealVector scores, Conditional conditional) {
    return conditional.logLikelihood() - scores.dotProduct(scores) / 2;
  }

  private List<Draw> batch(Proposal proposal, boolean paths) {
    return IntStream.range(0, BATCH * priors.size())
        .mapToObj(i -> proposal.next())
        .toList()
        .parallelStream()
        .map(
            scores -> {
              double[] values = values(scores);
              Conditional conditional =
                  Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))
                      ? given.apply(values)
                      : Conditional.IMPOSSIBLE;
              double logWeight = logPosterior(scores, conditional) - proposal.logDensity(scores);
              return new Draw(
                  scores,
                  logWeight,
                  paths && Double.isFinite(logWeight) ? conditional.path().get() : List.of());
            })
        .filter(draw -> Double.isFinite(draw.logWeight))
        .toList();
  }

  /** The draws' moments, drawn towards the earlier ones where the draws are worth little. */
  private Peak refitted(Peak earlier, List<Draw> draws) {
    double[] weights = weights(draws);
    double trust = 1 / (1 + 4 * priors.size() / effectiveSize(weights));
    RealVector centre = earlier.place().mapMultiply(1 - trust);
    for (int i = 0; i < weights.length; i++) {
      centre = centre.add(draws.get(i).scores.mapMultiply(trust * weights[i]));
    }
    RealMatrix covariance = earlier.covariance().scalarMultiply(1 - trust);
    for (int i = 0; i < weights.length; i++) {
      RealVector away = draws.get(i).scores.subtract(centre);
      covariance = covariance.add(away.outerProduct(away.mapMultiply(trust * weights[i])));
    }
    return new Peak(centre, covariance);
  }

  private static double[] weights(List<Draw> draws) {
    double greatest = draws.stream().mapToDouble(Draw::logWeight).max().orElseThrow();
    return MathArrays.normalizeArray(
        draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight - greatest)).toArray(), 1);
  }

  private static double effectiveSize(double[] weights) {
    return 1 / MathArrays.linearCombination(weights, weights);
  }

  private List<Marginal> summarise(List<Draw> all) {
    double[] every = weights(all);
    // Draws of no weight may have no path, and would widen the cells of their neighbours.
    int[] kept = IntStream.range(0, every.length).filter(i -> every[i] > 1e-12).toArray();
    List<Draw> draws = Arrays.stream(kept).mapToObj(all::get).toList();
    double[] weights = weights(draws);
    List<double[]> values = draws.stream().map(draw -> values(draw.scores)).toList();
    List<Marginal> marginals = new ArrayList<>();
    IntStream.range(0, priors.size())
        .mapToObj(i -> new Marginal(values.stream().mapToDouble(own -> own[i]).toArray(), weights))
        .forEach(marginals::add);
    double[] repeated = new double[STRATA * weights.length];
    Arrays.setAll(repeated, i -> weights[i / STRATA]);
    for (int point = 0; point < draws.get(0).path.size(); point++) {
      double[] spread = new double[repeated.length];
      for (int i = 0; i < spread.length; i++) {
        int draw = i / STRATA;
        double share = (i % STRATA + (draw + 1) * GOLDEN_SECTION % 1) / STRATA;
        spread[i] = draws.get(draw).path.get(point).applyAsDouble(share);
      }
      marginals.add(new Marginal(spread, repeated));
    }
    return marginals;
  }
}
