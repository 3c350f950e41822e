package org.latentforce.internal.analysis.criticism;

import java.util.Arrays;
import java.util.function.Consumer;
import org.latentforce.internal.engine.posterior.Draws;

/** Running sums of exponentials, each relative to its largest term so that none underflows. */
final class LogSums implements Consumer<Draws.Filled> {
  private final double[] largest;
  private final double[] sums;
  private final double[] squares;

  LogSums(int count) {
    largest = new double[count];
    sums = new double[count];
    squares = new double[count];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
  }

  /** Adds logarithms. NaN counts as the logarithm of zero. */
  @Override
  public void accept(Draws.Filled block) {
    for (int i = 0; i < sums.length; i++) {
      for (int lane = 0; lane < block.count(); lane++) {
        double value = block.values().get(i, lane);
        if (value > largest[i]) {
          double scale = Math.exp(largest[i] - value);
          sums[i] = sums[i] * scale + 1;
          squares[i] = squares[i] * scale * scale + 1;
          largest[i] = value;
        } else if (Double.isFinite(value)) {
          double term = Math.exp(value - largest[i]);
          sums[i] += term;
          squares[i] += term * term;
        }
      }
    }
  }

  double logSum(int index) {
    return largest[index] + Math.log(sums[index]);
  }

  /** The number of equal terms that would make the sum as steady. */
  double effective(int index) {
    return sums[index] == 0 ? 0 : sums[index] * sums[index] / squares[index];
  }
}
