package org.latentforce.plugin.transition;

import java.util.List;
import java.util.function.DoubleFunction;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/** A force inside a step, interpolated between its states at the two ends. */
sealed interface ForcePath {
  /** The force at a fraction of the step. */
  Real value(Real fraction);

  /** Its slope there. */
  Real slope(Real fraction);

  static ForcePath between(ForcePrior prior, List<Real> start, List<Real> end, Real size) {
    Real first = Matrix.dot(prior.output(), start);
    Real last = Matrix.dot(prior.output(), end);
    return prior
        .slope()
        .<ForcePath>map(
            row -> new Cubic(first, last, Matrix.dot(row, start), Matrix.dot(row, end), size))
        .orElseGet(() -> new Straight(first, last));
  }

  /** The states' drift under forces whose paths run between two fractions of a step. */
  static Field drift(Step step, List<ForcePath> paths, double from, double to) {
    return drift(step, paths, fraction -> Real.of((fraction - from) / (to - from)));
  }

  /** The same, given how far along their paths the forces are at each fraction of the step. */
  static Field drift(Step step, List<ForcePath> paths, DoubleFunction<Real> along) {
    return (states, fraction) ->
        step.drift(
            states,
            values(paths, along.apply(fraction)),
            slopes(paths, along.apply(fraction)),
            step.size().times(fraction));
  }

  static List<Real> values(List<ForcePath> paths, Real fraction) {
    return paths.stream().map(path -> path.value(fraction)).toList();
  }

  static List<Real> slopes(List<ForcePath> paths, Real fraction) {
    return paths.stream().map(path -> path.slope(fraction)).toList();
  }

  /** {@code a x + b y}, with one product where the weights are equal or opposite. */
  private static Real blend(Real a, Real x, Real b, Real y) {
    return a.minus(b).isZero()
        ? x.plus(y).times(a)
        : a.plus(b).isZero() ? x.minus(y).times(a) : x.times(a).plus(y.times(b));
  }

  /** Linear interpolation, for a force without a slope. */
  record Straight(Real first, Real last) implements ForcePath {
    // A nested record is public, so these two stay for programs that were compiled against them.
    public Real value(double fraction) {
      return value(Real.of(fraction));
    }

    public Real slope(double fraction) {
      return slope(Real.of(fraction));
    }

    @Override
    public Real value(Real fraction) {
      return blend(Real.ONE.minus(fraction), first, fraction, last);
    }

    @Override
    public Real slope(Real fraction) {
      return Real.ZERO;
    }
  }

  /** The parabola through a force's values at the two ends and the middle. */
  record Arch(Real first, Real middle, Real last) implements ForcePath {
    @Override
    public Real value(Real s) {
      Real rest = Real.ONE.minus(s);
      Real lean = s.minus(rest);
      return blend(rest.times(lean).negate(), first, s.times(lean), last)
          .plus(middle.times(s.times(rest).times(4)));
    }

    @Override
    public Real slope(Real s) {
      return Real.ZERO;
    }
  }

  /** Cubic Hermite interpolation. */
  record Cubic(Real first, Real last, Real firstSlope, Real lastSlope, Real size)
      implements ForcePath {
    // A nested record is public, so these two stay for programs that were compiled against them.
    public Real value(double fraction) {
      return value(Real.of(fraction));
    }

    public Real slope(double fraction) {
      return slope(Real.of(fraction));
    }

    @Override
    public Real value(Real s) {
      Real rest = Real.ONE.minus(s);
      Real rise = s.square().times(Real.of(3).minus(s.times(2)));
      Real bend = blend(rest, firstSlope, s.negate(), lastSlope).times(size.times(s.times(rest)));
      return blend(Real.ONE.minus(rise), first, rise, last).plus(bend);
    }

    @Override
    public Real slope(Real s) {
      Real rest = Real.ONE.minus(s);
      Real chord = last.minus(first).times(s.times(6).times(rest).dividedBy(size));
      return chord.plus(
          blend(
              rest.times(Real.ONE.minus(s.times(3))),
              firstSlope,
              s.times(s.times(3).minus(2)),
              lastSlope));
    }
  }
}
