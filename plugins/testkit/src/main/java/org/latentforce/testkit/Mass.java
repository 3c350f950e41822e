package org.latentforce.testkit;

import java.util.function.DoubleUnaryOperator;

/** Sums or integrates a density between limits, which may be infinite. */
final class Mass {
  private static final int PANELS = 48;
  private static final double REACH = 6;
  private static final int MOST_TERMS = 2_000_000;

  private final DoubleUnaryOperator density;
  private final boolean integer;
  private final double spread;
  private final double panelError;

  /** The spread is the distribution's rough width, and the error is that of each panel. */
  Mass(DoubleUnaryOperator density, boolean integer, double spread, double panelError) {
    this.density = density;
    this.integer = integer;
    this.spread = spread;
    this.panelError = panelError;
  }

  /** P(from &lt; X ≤ to). At least one limit is finite. */
  double between(double from, double to) {
    if (integer) {
      return Double.isFinite(to) ? sum(to, -1, to - from) : sum(from + 1, 1, to - from);
    }
    double total = 0;
    double width = 2 * REACH / PANELS;
    for (int i = 0; i < PANELS; i++) {
      total += integrate(v -> stretched(from, to, v), i * width - REACH, width, 0);
    }
    return total;
  }

  private double sum(double first, int direction, double terms) {
    double total = 0;
    for (int k = 0; k < Math.min(terms, MOST_TERMS); k++) {
      double term = density.applyAsDouble(first + direction * k);
      total += term;
      if (term < 1e-18 && k > 100 * spread) {
        break;
      }
    }
    return total;
  }

  /** A double-exponential change of variable, which tames heavy tails and poles at the limits. */
  private double stretched(double from, double to, double v) {
    double ratio = Math.exp(Math.sinh(v));
    double x;
    double slope;
    if (Double.isFinite(to - from)) {
      x = v < 0 ? from + (to - from) * ratio / (1 + ratio) : to - (to - from) / (1 + ratio);
      slope = (to - from) * ratio / ((1 + ratio) * (1 + ratio));
    } else {
      slope = spread * ratio;
      x = Double.isFinite(from) ? from + slope : to - slope;
    }
    double value = x > from && x < to ? density.applyAsDouble(x) * slope * Math.cosh(v) : 0;
    // A sound formula may still overflow 1e9 spreads away.
    return Double.isNaN(value) && Math.abs(v) > 3.7 ? 0 : value;
  }

  /** Simpson's rule, halved wherever halving changes it, as at a kink. */
  private double integrate(DoubleUnaryOperator f, double from, double width, int depth) {
    double ends = f.applyAsDouble(from) + f.applyAsDouble(from + width);
    double middle = f.applyAsDouble(from + width / 2);
    double quarters = f.applyAsDouble(from + width / 4) + f.applyAsDouble(from + 3 * width / 4);
    double coarse = width * (ends + 4 * middle) / 6;
    double fine = width * (ends + 2 * middle + 4 * quarters) / 12;
    return Math.abs(fine - coarse) > panelError && depth < 16
        ? integrate(f, from, width / 2, depth + 1)
            + integrate(f, from + width / 2, width / 2, depth + 1)
        : fine + (fine - coarse) / 15;
  }
}
