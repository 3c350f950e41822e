package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.model.table.Table;

/** Small fits to noisy curves. */
final class Fits {
  private Fits() {}

  /** A curve at evenly spaced times from zero, with seeded normal noise. */
  static Table noisy(int count, double spacing, double noise, DoubleUnaryOperator curve) {
    Random random = new Random(1);
    double[] times = new double[count];
    double[] values = new double[count];
    Arrays.setAll(times, i -> i * spacing);
    Arrays.setAll(values, i -> curve.applyAsDouble(times[i]) + noise * random.nextGaussian());
    return SmallFits.table(times, values);
  }

  /** Fits variationally and without a flow, and with further lines that override the model's. */
  static Result fit(String model, Table table, String... lines) {
    return SmallFits.fit(
        "data.time = t\ninference { method = vi, flow = none, draws = 1000 }\n"
            + model
            + String.join("\n", lines),
        table);
  }
}
