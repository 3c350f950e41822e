package org.latentforce.internal.analysis.comparison;

import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;
import org.latentforce.internal.analysis.scoring.Scores;

/** A measure by which variants are ranked. Each is in nats, and higher is better. */
public enum Criterion {
  /** A Bayes factor of 20 is the usual mark of strong evidence (Kass and Raftery, 1995). */
  EVIDENCE("evidence", "log_evidence", 3),
  /**
   * Below 4 nats, the standard error of a difference is itself unreliable (Sivula and others,
   * 2020).
   */
  LEAVE_ONE_OUT("leave-one-out", "elpd_loo", 4),
  FORECASTS("forecasts", "elpd_forecast", 4);

  /** A difference must be beyond the central interval that holds this much of its error. */
  private static final double CONFIDENCE = 0.95;

  /** The evidence's error is that of thousands of draws. */
  private static final int MANY = 1000;

  private final String words;
  private final String column;
  private final double least;

  Criterion(String words, String column, double least) {
    this.words = words;
    this.column = column;
    this.least = least;
  }

  public String words() {
    return words;
  }

  /** Its column in comparison.csv. */
  public String column() {
    return column;
  }

  public Scores.Sum of(Contender variant) {
    return this == EVIDENCE
        ? new Scores.Sum(
            variant.outcome().logEvidence(), variant.outcome().logEvidenceError(), MANY)
        : scores(variant).total();
  }

  /** One variant's measure less another's, if they are of the same cells. */
  Optional<Scores.Sum> difference(Contender variant, Contender other) {
    return this == EVIDENCE
        ? Optional.of(
            new Scores.Sum(
                of(variant).value() - of(other).value(),
                Math.hypot(of(variant).error(), of(other).error()),
                MANY))
        : scores(variant).minus(scores(other));
  }

  /** Whether both fits and both measures are sound, or their doubts too small to explain a gap. */
  boolean tellsApart(Scores.Sum gap, Contender variant, Contender other) {
    return gap.blocks() > 1
        && variant.outcome().verdict().reliable()
        && other.outcome().verdict().reliable()
        && Math.abs(gap.value()) - doubt(variant) - doubt(other)
            > Math.max(
                least,
                gap.error()
                    * TDistribution.of(gap.blocks() - 1)
                        .inverseCumulativeProbability((1 + CONFIDENCE) / 2));
  }

  /** Whether a variant's own fit and measure can be trusted. */
  public boolean trusts(Contender variant) {
    return variant.outcome().verdict().reliable()
        && (this == EVIDENCE ? variant.evidenceDoubt() <= 1 : scores(variant).reliable());
  }

  private double doubt(Contender variant) {
    return this == EVIDENCE ? variant.evidenceDoubt() : scores(variant).doubt();
  }

  private Scores scores(Contender variant) {
    return this == FORECASTS ? variant.forecasts() : variant.leaveOneOut();
  }
}
