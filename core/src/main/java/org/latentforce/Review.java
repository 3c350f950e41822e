package org.latentforce;

import java.util.List;
import java.util.function.Function;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.results.review.ReviewResults;
import org.latentforce.internal.results.review.Reviewer;
import org.latentforce.internal.results.review.Rivals;

/**
 * Which tests {@link Criticism#review} runs together, as the options of {@code lfm criticise}
 * choose them. With no reference, curve or held-out rows, it runs all that apply.
 */
public final class Review {
  /** The draws on each side of the MMD test, unless another number is chosen. */
  public static final int USUAL_DRAWS = Discrepancy.USUAL_DRAWS;

  private static final int FEWEST_DRAWS = 20;
  private static final int MOST_DRAWS = 10_000;

  private final Reviewer asked;

  private Review(Reviewer asked) {
    this.asked = asked;
  }

  /** {@return a review of all that applies} */
  public static Review defaults() {
    return new Review(new Reviewer(null, false, null, USUAL_DRAWS, null));
  }

  /** {@return a review whose MMD test is against the exact posterior of a linear Gaussian model} */
  public Review againstExact() {
    return against(Rivals::exact);
  }

  /** {@return a review whose MMD test is against the Laplace approximation} */
  public Review againstLaplace() {
    return against(Rivals::baseline);
  }

  /**
   * Chooses another fit as the reference of the MMD test.
   *
   * @param reference such as a fit of the same model by NUTS
   * @param place where sentences say that it is, such as its folder
   * @return a new review
   */
  public Review against(Fit reference, String place) {
    return against(rivals -> rivals.other(reference.result(), place));
  }

  /** {@return a review that also runs the MMD test along training, which is replayed} */
  public Review withCurve() {
    return new Review(
        new Reviewer(asked.against(), true, asked.heldOut(), asked.draws(), asked.seed()));
  }

  /**
   * Scores rows that were not fitted, beside the Laplace approximation.
   *
   * @param rows with the fitted table's columns
   * @return a new review
   */
  public Review withHeldOut(Data rows) {
    return new Review(
        new Reviewer(asked.against(), asked.curve(), rows.table(), asked.draws(), asked.seed()));
  }

  /**
   * Sets the draws on each side of the MMD test.
   *
   * @param draws from 20 to 10,000
   * @return a new review
   */
  public Review withDraws(int draws) {
    if (draws < FEWEST_DRAWS || draws > MOST_DRAWS) {
      throw new InputException(
          "--draws %s: give a number from %s to %s.".formatted(draws, FEWEST_DRAWS, MOST_DRAWS));
    }
    return new Review(
        new Reviewer(asked.against(), asked.curve(), asked.heldOut(), draws, asked.seed()));
  }

  /**
   * Sets the seed of the MMD test.
   *
   * @param seed stands in for the fit's
   * @return a new review
   */
  public Review withSeed(long seed) {
    return new Review(
        new Reviewer(asked.against(), asked.curve(), asked.heldOut(), asked.draws(), seed));
  }

  Reviewer reviewer() {
    return asked;
  }

  private Review against(Function<Rivals, Rivals.Reference> reference) {
    return new Review(
        new Reviewer(reference, asked.curve(), asked.heldOut(), asked.draws(), asked.seed()));
  }

  /** What a review found. */
  public static final class Findings {
    private final ReviewResults minutes;

    Findings(ReviewResults minutes) {
      this.minutes = minutes;
    }

    /** {@return tables for people to read, as the command prints them} */
    public String text() {
      return minutes.text();
    }

    /** {@return the text of criticism.json} */
    public String json() {
      return minutes.json();
    }

    /** {@return doubts about the findings, and the tests that were left out} */
    public List<String> warnings() {
      return minutes.warnings();
    }
  }
}
