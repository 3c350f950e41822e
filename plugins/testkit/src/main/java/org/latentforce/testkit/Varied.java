package org.latentforce.testkit;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Real;

/**
 * A component whose arguments can be changed after it is made. They are the variables of its point,
 * and the numbers that {@link Components} was given for formulas.
 *
 * @param <T> the kind of component
 */
record Varied<T>(T component, Point point, List<Dial> dials) {
  /** Near the author's values, each argument changes by up to this factor. */
  private static final double NEAR = 2;

  private record Making(Point point, boolean liftsNumbers) {}

  /** Authors call {@link Components} without the point, so it is found by their thread. */
  private static final ThreadLocal<Making> MAKING = new ThreadLocal<>();

  static <T> Varied<T> of(Function<Point, T> make) {
    try {
      return of(make, true);
    } catch (RuntimeException needsAConstant) {
      return of(make, false);
    }
  }

  private static <T> Varied<T> of(Function<Point, T> make, boolean liftsNumbers) {
    Point point = new Point();
    MAKING.set(new Making(point, liftsNumbers));
    try {
      T component = make.apply(point);
      return new Varied<>(component, point, point.dials());
    } finally {
      MAKING.remove();
    }
  }

  /** What a factory should get for an argument. Its name and its limits are noted. */
  static Real given(Argument<?> argument, Real value) {
    Making making = MAKING.get();
    if (making == null) {
      return value;
    }
    double number = value.constant().orElse(Double.NaN);
    boolean lifted = making.liftsNumbers && Double.isFinite(number);
    Real real = lifted ? making.point.variable(number) : value;
    // Whoever wrote a whole number in place of a variable may have had to.
    making.point.describe(real, argument, lifted && number == Math.rint(number));
    return real;
  }

  /** Runs a check with one argument at a value, and the others as the author gave them. */
  void with(Dial dial, double value, Runnable check) {
    point.set(dial.variable(), value);
    run(check);
  }

  /** Runs a check with every argument near the author's. */
  void nearby(RandomGenerator random, Runnable check) {
    for (Dial dial : dials) {
      point.set(dial.variable(), dial.turned(Math.pow(NEAR, random.nextDouble(-1, 1))));
    }
    run(check);
  }

  private void run(Runnable check) {
    String where =
        dials.stream()
            .map(dial -> dial.name() + " = " + point.of(dial.variable()))
            .collect(Collectors.joining(", ", "With ", ": "));
    try {
      check.run();
    } catch (AssertionError e) {
      throw new AssertionError(where + e.getMessage(), e);
    } catch (RuntimeException e) {
      throw new AssertionError(where + e, e);
    } finally {
      dials.forEach(dial -> point.set(dial.variable(), dial.usual()));
    }
  }
}
