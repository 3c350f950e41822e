package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

/**
 * What every setting that is {@linkplain Argument#refinedBy refined} must do. A fit takes twice the
 * change under the next value for its error, so each value must have at most half the error before
 * it. Extend {@link OfForcePrior} or {@link OfTransition}, or measure the error yourself.
 */
public abstract class RefinementContract {
  /** An error this small may be rounding, which no setting halves. */
  private static final double ROUNDING = 1e-9;

  /** A setting without a limit is followed this far. */
  private static final int MOST_VALUES = 6;

  /** For subclasses. */
  protected RefinementContract() {}

  /** {@return the setting, which has a default} */
  protected abstract Argument<?> setting();

  /**
   * {@return the component's error, as a share of what it approximates}
   *
   * @param value of the setting
   */
  protected abstract double error(double value);

  /** Follows the setting from its default to one value beyond its limit. */
  @Test
  public void eachValueAtLeastHalvesTheError() {
    Argument<?> setting = setting();
    assertThat(setting.isRefined()).as("%s is refined", setting.name()).isTrue();
    double limit = setting.domain().upper().constant().orElse(Double.POSITIVE_INFINITY);
    double value = Double.parseDouble(setting.fallback().orElseThrow());
    double error = error(value);
    for (int count = 0; count < MOST_VALUES && value <= limit && !(error <= ROUNDING); count++) {
      OptionalDouble finer = setting.finer(value);
      assertThat(finer).as("a value after %s, whose error is %s", value, error).isPresent();
      double next = error(finer.getAsDouble());
      assertThat(next)
          .as("the error at %s, after %s at %s", finer.getAsDouble(), error, value)
          .isLessThanOrEqualTo(Math.max(ROUNDING, error / 2));
      value = finer.getAsDouble();
      error = next;
    }
  }

  /** Measures a force's covariance against its kernel. */
  public abstract static class OfForcePrior extends RefinementContract {
    private static final int LAGS = 200;
    private static final double TIME_SCALES = 4;

    /** For subclasses. */
    protected OfForcePrior() {}

    /**
     * {@return the prior}
     *
     * @param point makes a variable for each argument that is a formula
     * @param value of the setting
     */
    protected abstract ForcePrior prior(Point point, double value);

    /**
     * {@return the exact covariance of the force at its first node and later}
     *
     * @param lag the time between the two
     */
    protected abstract double kernel(double lag);

    /** {@return the time over which the force changes} By default, 1. */
    protected double timeScale() {
      return 1;
    }

    @Override
    protected final double error(double value) {
      Point point = new Point();
      ForcePrior prior = prior(point, value);
      double[] output = point.of(prior.output());
      double step = TIME_SCALES * timeScale() / LAGS;
      RealMatrix transition =
          LinearStep.dense(point, prior.discretise(point.variable(step)).transition());
      double[] carried = LinearStep.square(point, prior.initial()).operate(output);
      double worst = 0;
      for (int lag = 0; lag <= LAGS; lag++) {
        worst = Math.max(worst, Math.abs(Vectors.dot(output, carried) - kernel(lag * step)));
        carried = transition.operate(carried);
      }
      return worst / kernel(0);
    }
  }

  /** Measures a transition's moments on a driven oscillator, over steps of an eighth. */
  public abstract static class OfTransition extends RefinementContract {
    private static final int HALVINGS = 3;

    /** For subclasses. */
    protected OfTransition() {}

    /**
     * {@return the transition}
     *
     * @param value of the setting
     */
    protected abstract Transition transition(double value);

    @Override
    protected final double error(double value) {
      Oscillator model = new Oscillator(0);
      List<Real> end = TransitionContract.advance(transition(value), model);
      // What lies between the nodes is the engine's to refine, so the next values are the
      // reference.
      double last = value;
      for (int count = 0; count < 2; count++) {
        last = setting().finer(last).orElse(last);
      }
      Oscillator twin = new Oscillator(0);
      double size = Math.scalb(1.0, -HALVINGS);
      LinearStep own = model.linearise(end, size).doubled(HALVINGS);
      LinearStep finer =
          twin.linearise(TransitionContract.advance(transition(last), twin), size)
              .doubled(HALVINGS);
      return TransitionContract.distance(own, finer);
    }
  }
}
