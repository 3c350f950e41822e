package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.results.chart.Axis;

/**
 * A parameter, or a definition that does not vary in time. Nobody changes its draws.
 *
 * @param index in the model's scalars
 * @param log whether it reads better on a log axis
 */
record Scalar(int index, String name, double[] draws, Summary summary, boolean log) {
  static List<Scalar> all(Result result) {
    List<Scalar> all = new ArrayList<>();
    for (int i = 0; i < result.study().model().scalars().size(); i++) {
      double[] draws = result.marginals().scalarDraws(i);
      Summary summary = result.marginals().scalar(i);
      String name = result.study().model().scalars().get(i).name();
      all.add(new Scalar(i, name, draws, summary, suitsLog(draws, summary)));
    }
    return all;
  }

  boolean varies() {
    return summary.q975() - summary.q025() > 1e-12 * Math.abs(summary.q50())
        && Double.isFinite(summary.q975() - summary.q025());
  }

  Axis axis(String label) {
    return log ? Axis.log(label) : Axis.linear(label);
  }

  /** A value on the scale along which the axis is even. */
  double even(double value) {
    return log ? Math.log(value) : value;
  }

  /** The inverse of {@link #even}. */
  double natural(double even) {
    return log ? Math.exp(even) : even;
  }

  double[] even(double[] values) {
    double[] even = new double[values.length];
    for (int i = 0; i < even.length; i++) {
      even[i] = even(values[i]);
    }
    return even;
  }

  /** Positive draws do, if they spread widely and their logarithms are the less lopsided. */
  private static boolean suitsLog(double[] draws, Summary summary) {
    for (double draw : draws) {
      if (!(draw > 0)) {
        return false;
      }
    }
    double above = summary.q975() / summary.q50();
    double below = summary.q50() / summary.q025();
    double skew = Math.log((above - 1) / (1 - 1 / below));
    double logSkew = Math.log(Math.log(above) / Math.log(below));
    return above * below > 4 && Math.abs(logSkew) < Math.abs(skew);
  }
}
