package org.latentforce;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a fit, or other work, has come. */
public final class Progress {
  /**
   * The parts of a fit, in order, and then the other kinds of work. A fit whose checks call for
   * sampling draws and checks again. A later release may add some.
   */
  public enum Phase {
    /** The search for the posterior's peaks. */
    STARTING,
    /** The training of the approximation, counted in steps. */
    TRAINING,
    /**
     * Exact sampling: NUTS, counted in transitions, or an attempt of {@code auto}, in hundredths.
     */
    SAMPLING,
    /** The making and summarising of draws. */
    DRAWING,
    /** The diagnostics. */
    CHECKING,
    /** The writing of result files, if they were asked for. */
    WRITING,
    /** Fits by groups that write to a folder, or fits of variants, counted as each ends. */
    GROUPS,
    /** Prediction, counted in draws. */
    PREDICTING,
    /** Simulation, counted in mesh nodes. */
    SIMULATING,
    /**
     * The scoring of held-out data, counted in draws, or of fitted cells, counted in further fits.
     */
    SCORING,
    /** A test against another posterior. */
    COMPARING
  }

  private final @Nullable String group;
  private final Phase phase;
  private final int done;
  private final int total;
  private final double elbo;
  private final @Nullable String reason;

  Progress(
      @Nullable String group,
      Phase phase,
      int done,
      int total,
      double elbo,
      @Nullable String reason) {
    this.reason = reason;
    this.group = group;
    this.phase = phase;
    this.done = done;
    this.total = total;
    this.elbo = elbo;
  }

  /**
   * {@return the group in {@link Latentforce#fitGroups}, or the variant in {@link
   * Latentforce#compare}}
   */
  public Optional<String> group() {
    return Optional.ofNullable(group);
  }

  /** {@return the part of the work that is running} */
  public Phase phase() {
    return phase;
  }

  /** {@return how much of this phase is done} */
  public int done() {
    return done;
  }

  /** {@return how much there is in this phase; in training, a guess that may change} */
  public int total() {
    return total;
  }

  /** {@return the latest ELBO in training, and NaN otherwise} */
  public double elbo() {
    return elbo;
  }

  /**
   * {@return what is now being tried, and why; only in the first report of each further attempt}
   */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  @Override
  public String toString() {
    return (group == null ? "" : group + ": ") + phase + " " + done + "/" + total;
  }
}
