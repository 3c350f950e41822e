package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;

/** A smooth function, as a Chebyshev series on each of the pieces [0, 1], [1, 2] and so on. */
final class Interpolant implements Primitive {
  /** The values that are given within each piece. */
  static final int NODES = 20;

  /** From the values at the nodes to the coefficients. */
  private static final RealMatrix TRANSFORM =
      MatrixUtils.createRealMatrix(
          IntStream.range(0, NODES)
              .mapToObj(
                  k ->
                      IntStream.range(0, NODES)
                          .mapToDouble(node -> 2 * StrictMath.cos(k * angle(node)) / NODES)
                          .toArray())
              .toArray(double[][]::new));

  /** For each piece. The constant term is twice its share. */
  private final double[][] coefficients;

  private @Nullable Interpolant derivative;

  private Interpolant(double[][] coefficients) {
    this.coefficients = coefficients;
  }

  /** Where a node is within its piece. */
  static double node(int node) {
    return (1 + StrictMath.cos(angle(node))) / 2;
  }

  /** Takes the values as {@code [piece][node]}. */
  static Interpolant through(double[][] values) {
    return new Interpolant(Arrays.stream(values).map(TRANSFORM::operate).toArray(double[][]::new));
  }

  /** By Clenshaw's recurrence. */
  @Override
  public double value(double[] operands) {
    int piece = Math.max(0, Math.min(coefficients.length - 1, (int) operands[0]));
    double[] series = coefficients[piece];
    double x = 2 * (operands[0] - piece) - 1;
    double last = 0;
    double before = 0;
    for (int k = NODES - 1; k > 0; k--) {
      double next = series[k] - before + 2 * x * last;
      before = last;
      last = next;
    }
    return series[0] / 2 - before + x * last;
  }

  @Override
  public Real partial(int index, List<Real> operands, Real value) {
    return Real.apply(derivative(), operands.get(0));
  }

  private synchronized Interpolant derivative() {
    if (derivative == null) {
      derivative =
          new Interpolant(
              Arrays.stream(coefficients).map(Interpolant::differentiate).toArray(double[][]::new));
    }
    return derivative;
  }

  /** {@code c′ₖ₋₁ = c′ₖ₊₁ + 2k cₖ}, and twice that for a piece of width 1. */
  private static double[] differentiate(double[] series) {
    double[] slope = new double[NODES + 1];
    for (int k = NODES - 1; k > 0; k--) {
      slope[k - 1] = slope[k + 1] + 4 * k * series[k];
    }
    return slope;
  }

  private static double angle(int node) {
    return Math.PI * (node + 0.5) / NODES;
  }
}
