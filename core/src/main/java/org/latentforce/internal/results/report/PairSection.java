package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** Scatter plots of the pairs of scalars that depend on each other most. */
final class PairSection {
  private static final int MOST_PAIRS = 9;
  private static final int POINTS = 500;

  /** The draws that correlations are taken from, which leave a standard error of 0.03 at most. */
  private static final int DRAWS = 1000;

  private record Pair(Scalar across, Scalar up, double correlation) implements Comparable<Pair> {
    @Override
    public int compareTo(Pair other) {
      return Double.compare(Math.abs(other.correlation), Math.abs(correlation));
    }
  }

  private PairSection() {}

  static void write(Page page, List<Scalar> scalars) {
    List<Scalar> varying = new ArrayList<>();
    List<double[]> scores = new ArrayList<>();
    List<Pair> pairs = new ArrayList<>();
    long all = 0;
    for (Scalar scalar : scalars) {
      if (scalar.varies()) {
        double[] own = standardised(scalar.even(thinned(scalar.draws(), DRAWS)));
        for (int i = 0; i < varying.size(); i++) {
          double correlation = meanProduct(scores.get(i), own);
          if (Double.isFinite(correlation)) {
            pairs.add(new Pair(varying.get(i), scalar, correlation));
            all++;
          }
        }
        Collections.sort(pairs);
        pairs.subList(Math.min(pairs.size(), MOST_PAIRS), pairs.size()).clear();
        varying.add(scalar);
        scores.add(own);
      }
    }
    if (pairs.isEmpty()) {
      return;
    }
    List<Chart> charts = new ArrayList<>();
    for (Pair pair : pairs) {
      charts.add(
          new Chart("", pair.across.axis(pair.across.name()), pair.up.axis(pair.up.name()))
              .note("r = " + Numbers.fixed(pair.correlation, 2))
              .points(
                  thinned(pair.across.draws(), POINTS),
                  thinned(pair.up.draws(), POINTS),
                  Style.points(Colour.BLUE).size(2.4).opacity(0.65)));
    }
    page.section("pairs", "Pairs");
    page.figure(
        Size.square(charts.size()),
        List.of(new Plot("pairs", "Posterior draws of pairs of parameters", charts)),
        (all > pairs.size()
                ? "The " + pairs.size() + " most correlated of " + Numbers.count(all, "pair")
                : "Every pair")
            + " of parameters, with the correlation r on the scales shown. A narrow ridge means that"
            + " the data fixes a combination of the two better than either.");
  }

  /** At most some number of draws, evenly spread so that every chain has its share. */
  static double[] thinned(double[] draws, int most) {
    double[] kept = new double[Math.min(most, draws.length)];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = draws[(int) ((long) i * draws.length / kept.length)];
    }
    return kept;
  }

  private static double[] standardised(double[] values) {
    Summary summary = Summary.of(values);
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - summary.mean()) / summary.sd();
    }
    return values;
  }

  private static double meanProduct(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum / (one.length - 1);
  }
}
