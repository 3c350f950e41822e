package org.latentforce.plugin.sampling;

import org.latentforce.spi.Target;

/** A position, with its log density and gradient. */
final class Point {
  final double[] position;
  final double[] gradient;
  double logDensity;
  private final double[] value = new double[1];

  Point(int dimension) {
    position = new double[dimension];
    gradient = new double[dimension];
  }

  void evaluate(Target target) {
    target.evaluate(position, value, gradient);
    logDensity = value[0];
  }

  void copyFrom(Point other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
    logDensity = other.logDensity;
  }
}
