package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.latentforce.internal.analysis.prediction.PopulationCheck;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** Draws the {@link PopulationCheck}. */
final class PopulationFigure {
  /** Fewer series than this make no population to speak of. */
  private static final int FEWEST_SERIES = 8;

  private PopulationFigure() {}

  static void write(Page page, Result result, Workers workers) {
    if (result.study().dataset().mesh().series() < FEWEST_SERIES) {
      return;
    }
    List<Plot> plots = new ArrayList<>();
    for (PopulationCheck check : PopulationCheck.of(result.draws(), workers)) {
      String name = result.study().model().observations().get(check.observation()).name();
      if (plots.size() < Timeline.MOST_PANELS) {
        plots.add(
            new Plot(
                "population-" + name, "Population check of " + name, List.of(chart(name, check))));
      }
    }
    page.figure(
        plots.size() <= 2 ? Size.WHOLE : Size.HALF,
        plots,
        "The population. The lines are the data's 10%, 50% and 90% quantiles, in bins of time. Each should keep to its band, which holds it in 95% of new studies of this design, with every series drawn afresh.");
  }

  private static Chart chart(String name, PopulationCheck check) {
    Chart chart = new Chart(name, Axis.linear("time since the series began"), Axis.linear(""));
    Function<ToDoubleFunction<PopulationCheck.Bin>, double[]> all =
        value -> check.bins().stream().mapToDouble(value).toArray();
    double[] x = all.apply(PopulationCheck.Bin::time);
    chart.points(
        check.times(),
        check.values(),
        Timeline.points(Colour.GREY, 3 * check.times().length).opacity(0.5).label("data"));
    for (int i = 0; i < PopulationCheck.LEVELS.size(); i++) {
      int level = i;
      boolean median = PopulationCheck.LEVELS.get(i) == 0.5;
      Colour colour = median ? Colour.VERMILION : Colour.BLUE;
      String label = median ? "median" : "10% and 90%";
      double[] lower = all.apply(bin -> bin.drawn().get(level).q025());
      double[] upper = all.apply(bin -> bin.drawn().get(level).q975());
      double[] observed = all.apply(bin -> bin.observed()[level]);
      if (x.length > 1) {
        chart.band(x, lower, upper, Style.fill(colour).label(label + " of new studies"));
        chart.line(x, observed, Style.line(colour).label(label + " of the data"));
      } else {
        chart.intervals(
            x,
            lower,
            upper,
            Style.line(colour).size(7).opacity(0.3).label(label + " of new studies"));
        chart.points(x, observed, Style.points(colour).size(7).label(label + " of the data"));
      }
    }
    return chart;
  }
}
