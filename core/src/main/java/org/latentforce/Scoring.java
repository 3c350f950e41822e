package org.latentforce;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.scoring.Scorer;
import org.latentforce.internal.analysis.scoring.Scores;

/**
 * How much work the predictive scores may take. Messages name each setting by its option of {@code
 * lfm compare}.
 */
public final class Scoring {
  /**
   * Further ahead than this, forecasts mostly return to the prior and say little of the dynamics.
   */
  private static final int USUAL_HORIZON = 20;

  private static final int MOST = 100_000;

  private final @Nullable Integer refits;
  private final @Nullable Integer origins;
  private final int horizon;

  private Scoring(@Nullable Integer refits, @Nullable Integer origins, int horizon) {
    this.refits = refits;
    this.origins = origins;
    this.horizon = horizon;
  }

  /** {@return the settings of {@code lfm compare}, which depend on the size of the data} */
  public static Scoring defaults() {
    return new Scoring(null, null, USUAL_HORIZON);
  }

  /**
   * Limits the fits that leave-one-out makes for cells whose Pareto k is high.
   *
   * @param most 0 for none
   * @return new settings
   */
  public Scoring withRefits(int most) {
    return new Scoring(checked("--refits", most, 0), origins, horizon);
  }

  /**
   * Sets how many origins the forecasts have. Each takes a fit.
   *
   * @param count 0 for no forecasts
   * @return new settings
   */
  public Scoring withOrigins(int count) {
    return new Scoring(refits, checked("--origins", count, 0), horizon);
  }

  /**
   * Limits how far each forecast is scored. It also ends at the next origin.
   *
   * @param times how many of a series' observed times
   * @return new settings
   */
  public Scoring withHorizon(int times) {
    return new Scoring(refits, origins, checked("--horizon", times, 1));
  }

  Scores leaveOneOut(Scorer scorer) {
    return scorer.leaveOneOut(refits);
  }

  Scores forecasts(Scorer scorer) {
    return scorer.forecasts(origins, horizon);
  }

  private static int checked(String option, int value, int least) {
    if (value < least || value > MOST) {
      throw new InputException(
          "%s %s: give a number from %s to %s.".formatted(option, value, least, MOST));
    }
    return value;
  }

  @Override
  public String toString() {
    return "refits %s, origins %s, horizon %s"
        .formatted(Objects.toString(refits, "usual"), Objects.toString(origins, "usual"), horizon);
  }
}
