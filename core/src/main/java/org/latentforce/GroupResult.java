package org.latentforce;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.latentforce.internal.analysis.comparison.Outcome;

/** What became of one group in {@link Latentforce#fitGroups}. It is small, and holds no draws. */
public final class GroupResult {
  /** Whether a group has a fit. */
  public enum Status {
    /** It has one. */
    FITTED,
    /** Its rows are wrong. */
    INVALID,
    /** Its inference failed. */
    FAILED
  }

  private final Outcome outcome;

  GroupResult(Outcome outcome) {
    this.outcome = outcome;
  }

  /** {@return the value that the group's rows share} */
  public String group() {
    return outcome.group();
  }

  /** {@return the number of its rows} */
  public int rows() {
    return outcome.rows();
  }

  /** {@return whether it has a fit} */
  public Status status() {
    return Status.valueOf(outcome.status().name());
  }

  /** {@return why it has no fit, if it has none} */
  public Optional<String> error() {
    return status() == Status.FITTED ? Optional.empty() : Optional.of(outcome.error());
  }

  /** {@return the log marginal likelihood; NaN without a fit} */
  public double logEvidence() {
    return outcome.logEvidence();
  }

  /** {@return the standard error of the {@link #logEvidence}} */
  public double logEvidenceError() {
    return outcome.logEvidenceError();
  }

  /**
   * Gives its place by evidence, among the groups that are observed at the same times and censored
   * in the same cells. Only the largest such set is ranked.
   *
   * @return its place from 1; empty outside that set, and in a callback, when not all have ended
   */
  public OptionalInt rank() {
    return outcome.rank();
  }

  /** {@return whether it has a fit that can be trusted} */
  public boolean reliable() {
    return outcome.verdict().reliable();
  }

  /** {@return doubts about its fit, each with what to do next} */
  public List<String> warnings() {
    return outcome.verdict().warnings();
  }

  /** {@return the estimate of each of the {@link Outline#parameters}; none without a fit} */
  public Map<String, Estimate> parameters() {
    return Collections.unmodifiableMap(Maps.transformValues(outcome.scalars(), Estimate::new));
  }

  @Override
  public String toString() {
    return group() + ": " + error().orElse("log evidence " + logEvidence());
  }
}
