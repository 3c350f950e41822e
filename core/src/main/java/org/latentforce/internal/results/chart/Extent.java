package org.latentforce.internal.results.chart;

/** The range of the values that an axis can show, in the units in which it is linear. */
final class Extent {
  /** Beyond this, a span could overflow. */
  private static final double LARGEST = 1e300;

  private final boolean log;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  Extent(Axis axis) {
    this.log = axis.kind() == Axis.Kind.LOG;
  }

  void add(double... values) {
    for (double value : values) {
      if (value > (log ? 0 : -LARGEST) && value < LARGEST) {
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
    }
  }

  boolean isEmpty() {
    return least > greatest;
  }

  double least() {
    return isEmpty() ? 0 : linear(least);
  }

  double greatest() {
    return isEmpty() ? 1 : linear(greatest);
  }

  double linear(double value) {
    return log ? Math.log10(value) : value;
  }
}
