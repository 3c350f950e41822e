package org.latentforce.internal.model.system;

import java.util.List;
import org.latentforce.spi.Real;

/**
 * Stands for a standard normal variable in a move along a line that has walls. It is a smooth,
 * rising function η(z) of one, with values between the nearest walls, −1/a and 1/b.
 *
 * <p>The move solves dη = σ(η) dW over one unit of time, where σ is the product of (1 + r η)^γ over
 * the walls. Its mean is zero, and its variance and skewness are right but for terms of the order
 * r⁴ and r³, which gives weak order 2. With u = (a + b) ξ,
 *
 * <pre>
 * η = (eᵘ − 1) / (a + b eᵘ),   ξ = s (z − λ z² / 2 + λ² z³ / 3 − …) − shift.
 * </pre>
 *
 * The series is that of log(1 + λ z) / λ, with which a square-root diffusion moves as the square of
 * a normal does. Its cubic term keeps the slope at z = 0 right, and so the Laplace approximation
 * too. Let κ = σ′ / 2. The skewness asks for λ = a − b − 2κ, and the variance for s = 1 + a b + 2κ
 * λ + (σ²)″ / 8 − κ². The shift, which centres η, is found by quadrature.
 */
final class BoundedDraw {
  /**
   * A move's spread is held below about this many times its room, since more would only send the
   * state through many decades at once. That thins the noise in a layer which shrinks with the
   * step.
   */
  private static final double WIDEST = 1.8;

  /**
   * Makes ξ straight in both tails, where the logarithm would end. Above 0.28, ξ always rises. At
   * this value a square-root diffusion's variance is within 7% while its spread is within its room.
   */
  private static final double STRAIGHTENING = 0.4;

  /** Keeps a + b from zero where no wall is in the way. */
  private static final double FARTHEST = 1e-9;

  /** Gauss-Hermite quadrature on five points. */
  private static final double[] NODES = {
    -2.8569700138728056, -1.355626179974266, 0, 1.355626179974266, 2.8569700138728056
  };

  private static final double[] WEIGHTS = {
    0.01125741132772069, 0.22207592200561266, 8.0 / 15, 0.22207592200561266, 0.01125741132772069
  };

  /**
   * A wall, as a move meets it.
   *
   * @param rate r, the share by which one unit of η widens the gap
   * @param power γ
   */
  record Approach(Real rate, Real power) {}

  private final Real thinning;
  private final Real below;
  private final Real above;
  private final Real bend;
  private final Real scale;

  BoundedDraw(List<Approach> walls) {
    // With one wall, a may take either sign, and every term in b folds away.
    Real first = walls.get(0).rate;
    boolean lone = walls.size() == 1;
    Real a =
        lone
            ? first.plus(first.ifPositive(Real.of(FARTHEST), Real.of(-FARTHEST)))
            : nearest(walls, 1).plus(FARTHEST);
    Real b = lone ? Real.ZERO : nearest(walls, -1);
    thinning = Real.ONE.dividedBy(a.plus(b).dividedBy(WIDEST).pow(4).plus(1).sqrt().sqrt());
    below = a.times(thinning);
    above = b.times(thinning);
    // The first two derivatives of log σ are Σ γ r and −Σ γ r².
    Real slope = Real.ZERO;
    Real curve = Real.ZERO;
    for (Approach wall : walls) {
      Real rate = wall.rate.times(thinning);
      slope = slope.plus(wall.power.times(rate));
      curve = curve.plus(wall.power.times(rate.square()));
    }
    Real lean = below.minus(above);
    bend = lean.minus(slope);
    Real excess =
        below.times(above).plus(slope.times(bend)).plus(slope.square().minus(curve).times(0.25));
    scale = below.plus(above).times(excess.dividedBy(excess.square().plus(1).sqrt()).plus(1));
  }

  /** At least the largest of the rates that have some sign, and smooth where two are equal. */
  private static Real nearest(List<Approach> walls, int sign) {
    return walls.stream()
        .map(wall -> wall.rate.times(sign).max(Real.ZERO).square())
        .reduce(Real.ZERO, Real::plus)
        .sqrt();
  }

  /** The move for one innovation. */
  Real at(Real normal) {
    return bounded(free(normal).minus(shift())).times(thinning);
  }

  private Real free(Real z) {
    Real t = bend.times(z);
    Real easing = t.times(STRAIGHTENING).plus(1.0 / 3).times(t).plus(1).sqrt();
    return scale.times(z).dividedBy(t.times(0.5).dividedBy(easing).plus(1));
  }

  private Real bounded(Real free) {
    Real growth = free.expm1();
    return growth.dividedBy(below.plus(above).plus(above.times(growth)));
  }

  /**
   * The free value of the mean, which centres a move with one wall exactly. Between two, the mean
   * answers to a shift less than its own free value would, by the ratio of the two slopes.
   */
  private Real shift() {
    Real mean = Real.ZERO;
    Real response = Real.ZERO;
    for (int k = 0; k < NODES.length; k++) {
      Real move = bounded(free(Real.of(NODES[k])));
      mean = mean.plus(move.times(WEIGHTS[k]));
      response = response.plus(slope(move).times(WEIGHTS[k]));
    }
    Real centre = below.times(mean).log1p().minus(above.times(mean).negate().log1p());
    return above.isZero() ? centre : centre.times(slope(mean)).dividedBy(response);
  }

  /** That of η by ξ. */
  private Real slope(Real move) {
    return below.times(move).plus(1).times(Real.ONE.minus(above.times(move)));
  }
}
