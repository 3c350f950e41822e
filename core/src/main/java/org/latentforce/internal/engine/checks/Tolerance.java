package org.latentforce.internal.engine.checks;

import java.util.Optional;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.language.InferenceSettings.Method;

/**
 * The errors of an approximation that may be measured in a fit that passes.
 *
 * @param shift of a median, in posterior standard deviations
 * @param narrowest the least ratio of a 90% interval's width to the posterior's
 * @param widest the greatest
 */
record Tolerance(double shift, double narrowest, double widest) {
  private static final Tolerance AUTOMATIC_PROMISE = new Tolerance(0.2, 0.8, 1.25);
  private static final Tolerance VARIATIONAL_PROMISE = new Tolerance(0.3, 0.7, 1.3);

  /** These leave room, within the promises, for the noise of the draws themselves. */
  private static final Tolerance AUTOMATIC = new Tolerance(0.15, 0.86, 1.18);

  private static final Tolerance VARIATIONAL = new Tolerance(0.24, 0.78, 1.24);

  /**
   * What a method's promise leaves for the approximation, once the stand-ins have had their share.
   */
  static Tolerance of(Method method, Appraisal standIns) {
    Tolerance alone = method.isAuto() ? AUTOMATIC : VARIATIONAL;
    Tolerance promise = method.isAuto() ? AUTOMATIC_PROMISE : VARIATIONAL_PROMISE;
    double stretch = 1 + standIns.together(error -> error.spread().size());
    return new Tolerance(
        Math.min(alone.shift, promise.shift - standIns.together(error -> error.shift().size())),
        Math.max(alone.narrowest, promise.narrowest * stretch),
        Math.min(alone.widest, promise.widest / stretch));
  }

  /** For a measurement that may show only half of what an interval lacks. */
  Tolerance forHalfATail() {
    return new Tolerance(shift, Math.sqrt(narrowest), widest);
  }

  Tolerance doubled() {
    return new Tolerance(2 * shift, narrowest * narrowest, widest * widest);
  }

  /**
   * The first error that is beyond it, in a sentence.
   *
   * @param witness what measured the errors, as the subject of a verb in the plural
   */
  Optional<String> breach(Errors found, String witness) {
    if (!(found.narrowest().value() >= narrowest)) {
      return Optional.of(
          "The approximation is over-confident: %s show that the interval for %s has %s of its true width."
              .formatted(
                  witness,
                  found.narrowest().where(),
                  found.narrowest().value() < 0.01
                      ? "under 1%"
                      : "only about " + Words.percent(found.narrowest().value())));
    }
    if (!(found.shift().value() <= shift)) {
      return Optional.of(
          "The approximation is off centre: %s move %s by %s posterior standard deviations."
              .formatted(witness, found.shift().where(), Words.figure(found.shift().value(), 2)));
    }
    if (!(found.widest().value() <= widest)) {
      return Optional.of(
          "The approximation is too vague: %s show that the interval for %s has about %s times its true width."
              .formatted(witness, found.widest().where(), Words.figure(found.widest().value(), 2)));
    }
    return Optional.empty();
  }
}
