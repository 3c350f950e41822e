package org.latentforce.internal.analysis.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.analysis.scoring.Protocol;
import org.latentforce.internal.analysis.scoring.Scores;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Psis;
import org.latentforce.internal.model.table.TextTable;

/**
 * What a comparison keeps of one variant.
 *
 * @param cells the keys of those that it observes, in order
 * @param measures what the likelihood of each is a measure of
 * @param evidenceDoubt how many nats its log evidence may be too low by, beyond its standard error
 */
public record Contender(
    Outcome outcome,
    long[] cells,
    List<Measure> measures,
    double evidenceDoubt,
    Scores leaveOneOut,
    Scores forecasts) {
  /**
   * Weights that are worth this share of the draws give a sound evidence, whatever the shape of
   * their tail.
   */
  private static final double EVEN_WEIGHTS = 0.5;

  public static Contender of(
      String name, Result result, Protocol protocol, Scores leaveOneOut, Scores forecasts) {
    long[] keys = protocol.keys();
    List<Measure> measures = Measure.of(result.study());
    Diagnosis found = result.diagnosis();
    Measurement.Weights weights = found.weights();
    boolean sound =
        found.find(Measurement.EffectiveDraws.class).isPresent()
            || weights.paretoK() <= Psis.largestK(weights.draws())
            || weights.effectiveSize() >= EVEN_WEIGHTS * weights.draws();
    return new Contender(
        Outcome.of(name, result.study().dataset().table().rows(), result),
        Arrays.stream(keys).sorted().toArray(),
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> keys[i]))
            .map(measures::get)
            .toList(),
        // The weights have made up this much of the gap from the ELBO, and may leave as much again.
        sound ? 0 : Math.max(0, found.evidence().log() - weights.elbo()),
        leaveOneOut,
        forecasts);
  }

  public static Contender failed(Outcome outcome) {
    return new Contender(outcome, new long[0], List.of(), 0, Scores.NONE, Scores.NONE);
  }

  public String name() {
    return outcome.group();
  }

  public boolean isFitted() {
    return outcome.status() == Outcome.Status.FITTED;
  }

  boolean hasCellsOf(Contender other) {
    return Arrays.equals(cells, other.cells);
  }

  /** Whether its figures are on the scale of another's. */
  boolean isComparableTo(Contender other) {
    return hasCellsOf(other) && measures.equals(other.measures);
  }

  /** Why it has no fit, or else the doubts about its fit and its scores. */
  public List<String> warnings() {
    if (!isFitted()) {
      return List.of(outcome.error());
    }
    List<String> ofEvidence =
        evidenceDoubt > 1
            ? List.of(
                "Its log evidence may be %s too low, as its importance weights are uneven."
                    .formatted(TextTable.fixed(evidenceDoubt, 1)))
            : List.of();
    return Stream.of(
            outcome.verdict().warnings(), ofEvidence, leaveOneOut.warnings(), forecasts.warnings())
        .flatMap(List::stream)
        .toList();
  }
}
