package org.latentforce.plugin.force;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Plugin;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.ForcePriorContract;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.Point;

/** Each prior, as a model names it, against its kernel. */
class ForcePluginTest extends PluginContract {
  private static final double VARIANCE = 1.7;
  private static final double SCALE = 1.3;

  @Override
  protected Plugin plugin() {
    return new ForcePlugin();
  }

  private static ForcePrior create(Point point, String name, Object... rest) {
    Object[] values =
        Stream.concat(Stream.of(point.variable(VARIANCE), point.variable(SCALE)), Stream.of(rest))
            .toArray();
    return Components.create(Components.find(new ForcePlugin().forcePriors(), name), values);
  }

  /**
   * The Matérn kernel of smoothness ν at unit variance, given the coefficients of its polynomial.
   */
  private static double matern(double lag, double lengthscale, double... polynomial) {
    double r = Math.sqrt(2 * polynomial.length - 1) * lag / lengthscale;
    return IntStream.range(0, polynomial.length)
            .mapToDouble(k -> polynomial[k] * Math.pow(r, k))
            .sum()
        * Math.exp(-r);
  }

  private static double cycle(double lag) {
    return Math.exp(-2 * Math.pow(Math.sin(Math.PI * lag / 3) / SCALE, 2));
  }

  private static double oscillator(double lag, double damping) {
    double phase = 2 * Math.PI * lag / SCALE;
    double root = Math.sqrt(Math.abs(1 - damping * damping));
    double swing =
        damping < 1
            ? Math.cos(root * phase) + damping / root * Math.sin(root * phase)
            : Math.cosh(root * phase) + damping / root * Math.sinh(root * phase);
    return Math.exp(-damping * phase) * swing;
  }

  abstract static class Stationary extends ForcePriorContract {
    private final Function<Point, ForcePrior> maker;
    private final DoubleUnaryOperator correlation;

    Stationary(Function<Point, ForcePrior> maker, DoubleUnaryOperator correlation) {
      this.maker = maker;
      this.correlation = correlation;
    }

    @Override
    protected ForcePrior prior(Point point) {
      return maker.apply(point);
    }

    @Override
    protected double kernel(double s, double t) {
      return VARIANCE * correlation.applyAsDouble(Math.abs(t - s));
    }
  }

  @Nested
  class Matern12 extends Stationary {
    Matern12() {
      super(point -> create(point, "matern12"), lag -> matern(lag, SCALE, 1));
    }
  }

  @Nested
  class Matern32 extends Stationary {
    Matern32() {
      super(point -> create(point, "matern32"), lag -> matern(lag, SCALE, 1, 1));
    }
  }

  @Nested
  class Matern52 extends Stationary {
    Matern52() {
      super(point -> create(point, "matern52"), lag -> matern(lag, SCALE, 1, 1, 1.0 / 3));
    }
  }

  @Nested
  class Matern72 extends Stationary {
    Matern72() {
      super(point -> create(point, "matern72"), lag -> matern(lag, SCALE, 1, 1, 0.4, 1.0 / 15));
    }
  }

  @Nested
  class Smooth extends Stationary {
    Smooth() {
      super(
          point -> create(point, "squared_exponential"),
          lag -> Math.exp(-lag * lag / (2 * SCALE * SCALE)));
    }

    @Override
    protected double tolerance() {
      return 0.0043;
    }
  }

  @Nested
  class Smoother extends Stationary {
    Smoother() {
      super(
          point -> create(point, "squared_exponential", 13),
          lag -> Math.exp(-lag * lag / (2 * SCALE * SCALE)));
    }
  }

  @Nested
  class Ringing extends Stationary {
    Ringing() {
      super(point -> create(point, "oscillator", point.variable(0.1)), lag -> oscillator(lag, 0.1));
    }
  }

  @Nested
  class Overdamped extends Stationary {
    Overdamped() {
      super(point -> create(point, "oscillator", point.variable(3)), lag -> oscillator(lag, 3));
    }
  }

  @Nested
  class Repeating extends Stationary {
    Repeating() {
      super(point -> create(point, "periodic", 3), ForcePluginTest::cycle);
    }
  }

  @Nested
  class Drifting extends Stationary {
    Drifting() {
      super(
          point -> create(point, "quasi_periodic", 3, point.variable(5), 6, 2),
          lag -> cycle(lag) * matern(lag, 5, 1, 1));
    }
  }

  @Nested
  class Sum extends Stationary {
    Sum() {
      super(
          point ->
              create(point, "periodic", 3)
                  .plus(create(point, "matern32"))
                  .plus(create(point, "matern12")),
          lag -> cycle(lag) + matern(lag, SCALE, 1, 1) + matern(lag, SCALE, 1));
    }
  }

  @Nested
  class Walk extends ForcePriorContract {
    @Override
    protected ForcePrior prior(Point point) {
      return create(point, "wiener");
    }

    @Override
    protected double kernel(double s, double t) {
      return SCALE * SCALE + VARIANCE * Math.min(s, t);
    }
  }

  @Nested
  class Trend extends ForcePriorContract {
    @Override
    protected ForcePrior prior(Point point) {
      return create(point, "integrated_wiener", 0.5);
    }

    @Override
    protected double kernel(double s, double t) {
      double early = Math.min(s, t);
      return SCALE * SCALE
          + 0.25 * s * t
          + VARIANCE * early * early * (early / 3 + Math.abs(t - s) / 2);
    }
  }
}
