package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;

/** Fits of one model and one table, by the published method and by the guided approximation. */
record Comparison(Result published, Result guided) {

  /** A {@link Score}'s shift and its range of widths, with another fit as the reference. */
  static String distance(Result fit, Result reference) {
    List<Summary> own = marginals(fit);
    List<Summary> other = marginals(reference);
    double shift = 0;
    DoubleSummaryStatistics widths = new DoubleSummaryStatistics();
    for (int i = 0; i < own.size(); i++) {
      double span = other.get(i).q95() - other.get(i).q05();
      double gap = Math.abs(own.get(i).q50() - other.get(i).q50());
      shift = Math.max(shift, gap / span * Score.SPREADS_IN_SPAN);
      widths.accept((own.get(i).q95() - own.get(i).q05()) / span);
    }
    return String.format(
        Locale.ROOT, "%.2f; %.2f to %.2f", shift, widths.getMin(), widths.getMax());
  }

  private static List<Summary> marginals(Result fit) {
    List<Summary> all = new ArrayList<>();
    for (int i = 0; i < fit.study().model().scalars().size(); i++) {
      all.add(fit.marginals().scalar(i));
    }
    for (int i = 0; i < fit.study().model().paths().size(); i++) {
      for (int node = 0; node < fit.study().dataset().mesh().nodes(); node++) {
        all.add(fit.marginals().path(i, node));
      }
    }
    return all;
  }
}
