package org.latentforce.internal.model.system;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * One parameter's prior on its free value, as numbers, given its parents' values in an evaluator.
 */
final class FreePrior {
  private static final int ATTEMPTS = 200;
  private static final double DECADE = Math.log(10);

  /** The grid is even in asinh of the free value, which reaches far into heavy tails. */
  private static final int GRID = 500;

  private static final double GRID_STEP = 0.01;

  /** A prior on a logarithm that is wider than this says nothing useful about scale. */
  private static final double WIDEST_LOG_SCALE = 4;

  private final Parameter parameter;
  private final Real free = Real.variable();
  private final Real value;
  private final Real logDensity;
  private final Real freeOfSymbol;

  FreePrior(Tracer tracer, Parameter parameter) {
    this.parameter = parameter;
    Bounds bounds = new Bounds(parameter.support(), parameter.bijector());
    value = bounds.value(free);
    logDensity = parameter.prior().logDensity(value).plus(bounds.logSlope(tracer, free));
    freeOfSymbol = bounds.free(parameter.symbol());
  }

  /** The free value, as a formula in the parameter's symbol. */
  Real freeOfSymbol() {
    return freeOfSymbol;
  }

  /**
   * Draws by rejection or, if the bounds hold little of the prior, from a grid. NaN if both fail.
   */
  double sample(RandomGenerator random, Evaluator evaluator) {
    double lower = evaluator.of(parameter.support().lower());
    double upper = evaluator.of(parameter.support().upper());
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double draw = parameter.prior().sample(random, evaluator);
      if (Double.isNaN(draw) || (draw >= lower && draw <= upper)) {
        return draw;
      }
    }
    // The cell with the greatest log weight plus Gumbel noise is a draw in proportion to the
    // weights.
    double best = Double.NEGATIVE_INFINITY;
    double chosen = Double.NaN;
    for (int k = -GRID; k <= GRID; k++) {
      double at = (k + random.nextDouble()) * GRID_STEP;
      double score =
          evaluator.set(free, Math.sinh(at)).of(logDensity)
              + Math.log(Math.cosh(at))
              - Math.log(-Math.log(random.nextDouble()));
      if (score > best) {
        best = score;
        chosen = evaluator.of(value);
      }
    }
    return chosen;
  }

  /**
   * The spread of some free values, kept near 1 and narrow enough to search if it spans all scales.
   */
  Spread spread(double[] draws, Evaluator evaluator) {
    Spread spread = Spread.of(draws);
    if (!spread.isUsable()) {
      throw new InputException(
          parameter.place()
              + ": the prior of '"
              + parameter.name()
              + "' gives no usable values. Check that its arguments are valid wherever their own priors reach, and that its bounds leave room.");
    }
    if (spread.scale() > WIDEST_LOG_SCALE && isLogarithmic(evaluator)) {
      return new Spread(
          Math.abs(spread.centre()) < 3 * spread.scale() ? 0 : spread.centre(), WIDEST_LOG_SCALE);
    }
    return spread;
  }

  /**
   * Where the prior leaves the order of magnitude open, as a uniform or a zero-centred normal does.
   * The truth may then be thousands of times nearer to a limit, or to zero, than a typical draw is.
   */
  Optional<Decades> decades(Spread spread, Evaluator evaluator) {
    if (!isLogarithmic(evaluator)) {
      double zero = -spread.centre() / spread.scale();
      return Math.abs(zero) < 1 ? Optional.of(new Decades(zero, 0)) : Optional.empty();
    }
    double stride = parameter.support().boundedBelow() ? -DECADE : DECADE;
    double fall =
        evaluator.set(free, spread.centre()).of(logDensity)
            - evaluator.set(free, spread.centre() + 3 * stride).of(logDensity);
    // A density that is level at the limit falls by one factor of ten a decade.
    return fall < 3.5 * DECADE
        ? Optional.of(new Decades(0, stride / spread.scale()))
        : Optional.empty();
  }

  private boolean isLogarithmic(Evaluator evaluator) {
    Support support = parameter.support();
    if (support.boundedBelow() == support.boundedAbove()) {
      return support.boundedBelow();
    }
    double far = evaluator.set(free, support.boundedBelow() ? 40 : -40).of(value);
    return Math.abs(far - evaluator.set(free, 0).of(value)) > 1e6;
  }
}
