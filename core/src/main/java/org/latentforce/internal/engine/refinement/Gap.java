package org.latentforce.internal.engine.refinement;

import org.latentforce.internal.engine.study.Words;

/**
 * What a finer form of a model changes most. Sizes are in posterior standard deviations.
 *
 * @param shift of the parameters, the evidence or the centre of a path
 * @param spread the change in a path's standard deviation
 */
public record Gap(Change shift, Change spread) {
  /** A stand-in is refined until its error is within this, which is half of what is promised. */
  public static final double AIM = 0.1;

  /** One that cannot be refined may be out by this much, as may the draws themselves. */
  public static final double LIMIT = 0.15;

  public static final Gap NONE = new Gap(Change.NONE, Change.NONE);

  /**
   * One change.
   *
   * @param effect what the finer form would do, such as {@code move x at t = 2}
   */
  public record Change(double size, String effect) {
    static final Change NONE = new Change(0, "");

    Change max(Change other) {
      return other.size > size ? other : this;
    }
  }

  public double size() {
    return Math.max(shift.size, spread.size);
  }

  Gap with(Change other) {
    return new Gap(shift.max(other), spread);
  }

  Gap max(Gap other) {
    return new Gap(shift.max(other.shift), spread.max(other.spread));
  }

  /** The whole error, if the finer form still has some share of it. */
  public Gap whole(double remaining) {
    return new Gap(
        new Change(shift.size / (1 - remaining), shift.effect),
        new Change(spread.size / (1 - remaining), spread.effect));
  }

  /** Such as {@code move x at t = 2 by 0.5 posterior standard deviations}. */
  public String words() {
    return "%s by %s posterior standard deviations"
        .formatted(shift.max(spread).effect, size() < 1000 ? Words.figure(size(), 2) : "over 1000");
  }
}
