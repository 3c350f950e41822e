package org.latentforce.internal.model.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Saturated;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Limit;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Finds observed values that their distribution cannot give, whatever the parameters are. */
final class SupportCheck {
  /** A limit may be a formula, with its rounding. */
  private static final double SAME_LIMIT = 1e-9;

  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private final Real value = Real.variable();
  private final Observation observation;
  private final List<Real> covariates;
  private final boolean integer;
  private final Real lower;
  private final Real upper;
  private @Nullable Real density;

  SupportCheck(Observation observation) {
    Distribution distribution = observation.distribution();
    Support support = distribution.period().isPresent() ? Support.REAL : distribution.support();
    this.observation = observation;
    this.covariates = observation.covariates().stream().map(Covariate::symbol).toList();
    this.integer = support.integer();
    this.lower = known(support.lower()).orElse(Support.REAL.lower());
    this.upper = known(support.upper()).orElse(Support.REAL.upper());
  }

  /** What is wrong with a value, as the rest of a sentence about its cell, with the cure. */
  Optional<String> complaint(double observed, double[] covariateValues) {
    evaluator.set(covariates, covariateValues);
    double least = limit(lower);
    double most = limit(upper);
    String need;
    if (integer && observed != Math.rint(observed)) {
      need = "a whole number";
    } else if (observed < least || observed > most) {
      double limit = observed < least ? least : most;
      need = bound(observed < least, limit, isClosedAt(limit));
    } else if ((observed == least || observed == most) && !isClosedAt(observed)) {
      need = bound(observed == least, observed, false);
    } else {
      return Optional.empty();
    }
    return Optional.of(
        "must be %s under the distribution at %s. Correct the value, or choose a distribution that allows it."
            .formatted(need, observation.place()));
  }

  /**
   * The same for a value in the last digits before an end of the support, where it stands for all
   * that were too small or too large to write, unless the distribution takes it so.
   */
  Optional<String> saturation(double observed, double[] covariateValues) {
    evaluator.set(covariates, covariateValues);
    // A censored distribution's support is wider than its density's, which may still end at zero.
    double least = observed > 0 ? Math.max(0, limit(lower)) : limit(lower);
    double most = limit(upper);
    boolean low = observed > least && observed <= Saturated.above(least);
    boolean high = observed < most && observed >= Saturated.below(most);
    if (integer || !(low || high) || isClosedAt(low ? least : most)) {
      return Optional.empty();
    }
    double censored =
        observation
            .distribution()
            .censoring()
            .flatMap(limits -> known(low ? limits.lower() : limits.upper()))
            .map(this::limit)
            .orElse(Double.NaN);
    return (low ? observed <= censored : observed >= censored)
        ? Optional.empty()
        : Optional.of(
            "is as near to the end of the distribution at %s as a number can be, so it may stand for any value beyond. Give that distribution a limit short of this value, as in censored(..., %s = LIMIT)."
                .formatted(observation.place(), low ? "lower" : "upper"));
  }

  /** The value that stands for a cell beyond a limit, which must be the distribution's own. */
  double beyond(Limit cell, double[] covariateValues, Function<String, InputException> refusal) {
    Support limits = observation.distribution().censoring().orElseThrow();
    evaluator.set(covariates, covariateValues);
    double own =
        known(cell.below() ? limits.lower() : limits.upper()).map(this::limit).orElse(Double.NaN);
    double inward = integer && cell.strict() ? (cell.below() ? -1 : 1) : 0;
    double written = cell.value() + inward;
    if (!Double.isFinite(own) || Math.abs(own - written) > SAME_LIMIT * Math.abs(written)) {
      String side = cell.below() ? "lower" : "upper";
      throw refusal.apply(
          "does not match the distribution at %s, whose %s limit here is %s. Give censored the argument %s = %s, or a column that has each row's limit."
              .formatted(
                  observation.place(),
                  side,
                  Double.isFinite(own) ? Digits.exact(own) : "not known",
                  side,
                  Double.isNaN(written) ? "LIMIT" : Digits.exact(written)));
    }
    return own;
  }

  private static String bound(boolean below, double limit, boolean closed) {
    return (below ? (closed ? "at least " : "above ") : (closed ? "at most " : "below "))
        + Digits.exact(limit);
  }

  private double limit(Real formula) {
    return formula.constant().orElseGet(() -> evaluator.of(formula));
  }

  /** A continuous distribution includes a limit if its density is finite there. */
  private boolean isClosedAt(double limit) {
    if (integer) {
      return true;
    }
    if (density == null) {
      density = densityAtTypicalArguments();
    }
    return Double.isFinite(evaluator.set(value, limit).of(density));
  }

  /** Arguments that are not known take values that suit a location, a scale and a probability. */
  private Real densityAtTypicalArguments() {
    List<Real> arguments =
        observation.slots().stream().map(slot -> known(slot).orElse(Real.of(0.7))).toList();
    Real general = observation.distribution().logDensity(value);
    return tracer.substitute(List.of(general), observation.slots(), arguments).get(0);
  }

  /** A formula in the slots, rewritten in the covariates if it depends on nothing else. */
  private Optional<Real> known(Real formula) {
    Real written =
        tracer.substitute(List.of(formula), observation.slots(), observation.arguments()).get(0);
    return tracer.usesOnly(written, covariates) ? Optional.of(written) : Optional.empty();
  }
}
