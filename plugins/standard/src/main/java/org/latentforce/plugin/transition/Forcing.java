package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.latentforce.spi.Real;

/** Stands a polynomial in for a term of the time, across one step. */
final class Forcing {
  /**
   * For each degree, the fractions of the step at which the two agree. The last are Radau's, which
   * give a slow state an error of order 7, and a fast one the term's value at the step's end.
   */
  private static final double[][] FRACTIONS = {
    {0}, {0, 1}, {0, 0.5, 1}, {0.08858795951270396, 0.4094668644407347, 0.787659461760847, 1}
  };

  private Forcing() {}

  /**
   * For each term, the coefficients of the powers of the fraction, from the zeroth. A term that is
   * zero has none.
   *
   * @param degrees each term's own, which may be any large number if it is no polynomial
   */
  static List<List<Real>> coefficients(DoubleFunction<List<Real>> terms, List<Integer> degrees) {
    Map<Double, List<Real>> values = new HashMap<>();
    return IntStream.range(0, degrees.size())
        .mapToObj(
            i ->
                through(
                    fraction -> values.computeIfAbsent(fraction, terms::apply).get(i),
                    FRACTIONS[Math.min(degrees.get(i), FRACTIONS.length - 1)]))
        .toList();
  }

  private static List<Real> through(DoubleFunction<Real> term, double[] at) {
    List<Real> all = new ArrayList<>(Vectors.of(at.length, i -> term.apply(at[i])));
    if (all.stream().allMatch(Real::isZero)) {
      return List.of();
    }
    // Björck and Pereyra's solution: divided differences, and then Newton's form multiplied out.
    for (int k = 1; k < at.length; k++) {
      for (int i = at.length - 1; i >= k; i--) {
        all.set(i, all.get(i).minus(all.get(i - 1)).times(1 / (at[i] - at[i - k])));
      }
    }
    for (int k = at.length - 2; k >= 0; k--) {
      for (int i = k; i < at.length - 1; i++) {
        all.set(i, all.get(i).minus(all.get(i + 1).times(at[k])));
      }
    }
    return all;
  }
}
