package org.latentforce.internal.analysis.scoring;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InferenceException;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Demand;
import org.latentforce.internal.engine.loop.Fitter;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.refinement.Gap;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.Resampling;
import org.latentforce.internal.engine.search.Marker;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;

/**
 * What a fit of some of the cells says of others. A score needs less of it than a report would: a
 * tenth of the mass misplaced costs a tenth of a nat. So variational draws will do wherever their
 * importance weights can correct them.
 *
 * @param logs the cells' log densities under equally weighted draws, as {@code [cell][draw]}; empty
 *     if the fit failed
 * @param trouble why they cannot be trusted, if they cannot
 */
record Refit(double[][] logs, Optional<String> trouble) {
  /** Weights with this effective size put a log density within about 0.07. */
  private static final double LEAST_ESS = 200;

  /**
   * Where the weights have no variance but still a mean, their effective size is itself in doubt.
   */
  private static final double LEAST_UNDER_HEAVY_TAILS = 500;

  /** Of the posterior, by the survey and the search. */
  private static final double MOST_MISSED = 0.1;

  /**
   * Of the allowed effort, unless the whole fit took a good part of that. There may be a hundred
   * such fits.
   */
  private static final long SHARE_OF_EFFORT = 8;

  private static final long TIMES_THE_WHOLE = 4;

  /**
   * A fit to make.
   *
   * @param nodes of the whole mesh
   * @param score gives the log densities that are wanted, with as many for each draw in turn
   */
  record Request(
      int[] nodes, Predicate<Reading> fitted, BiFunction<Draws, Workers, double[][]> score) {}

  /** It searches afresh, as less data may leave more modes. */
  static Refit of(Request request, Result whole, Fitter fitter, Workers workers) {
    Study study =
        new Study(
            whole.study().plan(), whole.study().dataset().part(request.nodes, request.fitted));
    long spent = whole.diagnosis().steps().stream().mapToLong(Diagnosis.Step::gradients).sum();
    Demand demand =
        new Demand(
            part -> weights(part).isPresent(),
            true,
            allowed ->
                Math.min(allowed, Math.max(allowed / SHARE_OF_EFFORT, TIMES_THE_WHOLE * spent)));
    try {
      Result part = fitter.fit(study, workers, Monitor.NONE, demand);
      double[][] logs = request.score.apply(part.draws(), workers);
      return weights(part)
          .map(weights -> new Refit(resampled(logs, weights), Optional.empty()))
          .orElseGet(
              () ->
                  new Refit(
                      logs,
                      part.verdict().warnings().stream()
                          .findFirst()
                          .filter(any -> !part.verdict().reliable() && !areEnough(part))));
    } catch (InferenceException e) {
      return new Refit(new double[0][], Optional.of(String.valueOf(e.getMessage())));
    }
  }

  /** The weights of variational draws, if they are good and no other check stands in the way. */
  private static Optional<double[]> weights(Result part) {
    Start start = part.trained().state().start();
    double missed =
        part.diagnosis()
                .find(Measurement.Accuracy.class)
                .map(Measurement.Accuracy::missedMass)
                .orElse(Double.NaN)
            + start.markers().stream().mapToDouble(Marker::share).sum();
    return part.posterior()
        .noted(Origin.LOG_WEIGHT)
        .filter(any -> start.complete() && missed <= MOST_MISSED && isIntegrated(part))
        .map(Psis::of)
        .filter(
            psis ->
                psis.k() < 1
                    && psis.effectiveSize()
                        >= (psis.k() <= Psis.largestK(psis.weights().length)
                            ? LEAST_ESS
                            : LEAST_UNDER_HEAVY_TAILS))
        .map(Psis::weights);
  }

  /** Whether exact draws that fell short of a report's needs meet a score's. */
  private static boolean areEnough(Result part) {
    return isIntegrated(part)
        && Optional.ofNullable(part.trained().state().escalation())
            .flatMap(Escalation::bestAttempt)
            .filter(best -> best.contradiction().isEmpty() && best.effectiveSize() >= LEAST_ESS)
            .isPresent();
  }

  private static boolean isIntegrated(Result part) {
    return part.diagnosis().get(Measurement.Integration.class).error() <= Gap.LIMIT;
  }

  private static double[][] resampled(double[][] logs, double[] weights) {
    int[] chosen = Resampling.fromShares(weights, new int[weights.length], 0.5);
    int each = logs[0].length / weights.length;
    return Stream.of(logs)
        .map(
            cell ->
                IntStream.range(0, cell.length)
                    .mapToDouble(at -> cell[chosen[at / each] * each + at % each])
                    .toArray())
        .toArray(double[][]::new);
  }
}
