package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.latentforce.internal.compiler.kernel.Backend;

/** What a block of lanes says together, so that a stray one decides nothing. */
public final class Typical {
  private static final int LANES = Backend.BLOCK;

  /** The lanes at either end that are left out. */
  private static final int STRAYS = 2;

  /** The {@link #size} of standard normal values. */
  public static final double OF_A_NORMAL = 0.64;

  private Typical() {}

  /** The mean size, without the largest. A lane that has broken down is infinitely large. */
  public static double size(IntToDoubleFunction value) {
    double[] sizes = sorted(lane -> Math.abs(value.applyAsDouble(lane)));
    double sum = 0;
    for (int i = 0; i < LANES - STRAYS; i++) {
      sum += sizes[i];
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum / (LANES - STRAYS);
  }

  /** About the standard deviation. */
  public static double spread(IntToDoubleFunction value) {
    double[] values = sorted(value);
    return (values[LANES - 1 - STRAYS] - values[STRAYS]) / 2;
  }

  private static double[] sorted(IntToDoubleFunction value) {
    double[] values = new double[LANES];
    Arrays.setAll(values, value);
    Arrays.sort(values);
    return values;
  }
}
