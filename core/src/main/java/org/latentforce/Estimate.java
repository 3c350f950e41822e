package org.latentforce;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.statistics.NonFinite;
import org.latentforce.internal.engine.statistics.Summary;

/**
 * The moments and quantiles of one quantity's draws. Two are equal if all their numbers are. Draws
 * that blow up count as infinite, and a number that draws of unknown value leave undecided is NaN.
 */
public final class Estimate {
  private static final List<Double> LEVELS = List.of(0.025, 0.05, 0.5, 0.95, 0.975);

  private final Summary summary;

  /** Gives the draws, or throws an {@link InputException} that says why it cannot. */
  private final Supplier<double[]> draws;

  Estimate(Summary summary, Supplier<double[]> draws) {
    this.summary = summary;
    this.draws = draws;
  }

  /** One that has no draws. */
  Estimate(Summary summary) {
    this(
        summary,
        () -> {
          throw new InputException(
              "only the quantiles at "
                  + LEVELS
                  + " are kept here. For another, ask the fit itself.");
        });
  }

  /** {@return the mean} */
  public double mean() {
    return summary.mean();
  }

  /** {@return the standard deviation} */
  public double sd() {
    return summary.sd();
  }

  /** {@return the variance} */
  public double variance() {
    return sd() * sd();
  }

  /** {@return the median} */
  public double median() {
    return summary.q50();
  }

  /** {@return the lower end of the central 95% interval} */
  public double lower() {
    return summary.q025();
  }

  /** {@return the upper end of the central 95% interval} */
  public double upper() {
    return summary.q975();
  }

  /**
   * Gives a quantile. Those of the result files are at hand, and for any other a path's draws are
   * made again.
   *
   * @param probability from 0 to 1
   * @return the quantile
   */
  public double quantile(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new InputException(
          "there is no quantile at " + probability + ". Give a probability from 0 to 1.");
    }
    return switch (LEVELS.indexOf(probability)) {
      case 0 -> summary.q025();
      case 1 -> summary.q05();
      case 2 -> summary.q50();
      case 3 -> summary.q95();
      case 4 -> summary.q975();
      default -> NonFinite.quantile(draws.get(), probability);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimate estimate && summary.equals(estimate.summary);
  }

  @Override
  public int hashCode() {
    return summary.hashCode();
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.4g (95%%: %.4g to %.4g)", mean(), lower(), upper());
  }
}
