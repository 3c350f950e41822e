package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** How the parameters of each series spread over the population. */
final class SeriesSection {
  /** More intervals than this would merge, so an even spread of them is drawn. */
  private static final int MOST_INTERVALS = 150;

  private SeriesSection() {}

  static void write(Page page, Result result) {
    SymbolicModel model = result.study().model();
    if (model.effects().isEmpty()) {
      return;
    }
    int count = result.study().dataset().mesh().series();
    List<List<String>> rows = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    for (int i = model.curves().size(); i < model.paths().size(); i++) {
      int path = i;
      String name = model.paths().get(i).name();
      List<Summary> ranked =
          IntStream.range(0, count)
              .mapToObj(series -> result.marginals().inSeries(path, series))
              .sorted(Comparator.comparingDouble(Summary::q50))
              .toList();
      rows.add(row(name, ranked));
      if (plots.size() < Timeline.MOST_PANELS) {
        Chart chart = chart(name, ranked);
        References.of(result, name).forEach(level -> chart.level(level, References.STYLE));
        plots.add(
            new Plot("series-" + name, "Spread of " + name + " over the series", List.of(chart)));
      }
    }
    page.section("series", "Each series");
    page.table(
        "numbers",
        List.of("Name", "Least", "Middle", "Greatest", "SD between series", "SD within one"),
        rows);
    page.note(
        "The first three are of the series' medians. Where the last is as large as the one before, the data says little of a single series. series.csv has every value.");
    page.figure(
        plots.size() == 1 ? Size.WHOLE : Size.HALF,
        plots,
        "Each series' median and 95% interval, from the least to the greatest."
            + (count > MOST_INTERVALS
                ? " An even spread of " + MOST_INTERVALS + " is drawn."
                : ""));
  }

  private static List<String> row(String name, List<Summary> ranked) {
    return Stream.concat(
            Stream.of(name),
            DoubleStream.of(
                    ranked.get(0).q50(),
                    ranked.get(ranked.size() / 2).q50(),
                    ranked.get(ranked.size() - 1).q50(),
                    Summary.of(ranked.stream().mapToDouble(Summary::mean).toArray()).sd(),
                    Summary.of(ranked.stream().mapToDouble(Summary::sd).toArray()).q50())
                .mapToObj(value -> Numbers.significant(value, 3)))
        .toList();
  }

  private static Chart chart(String name, List<Summary> ranked) {
    int[] shown = Draws.evenly(ranked.size(), MOST_INTERVALS);
    double[] x = Arrays.stream(shown).mapToDouble(rank -> rank + 1).toArray();
    Function<ToDoubleFunction<Summary>, double[]> all =
        quantile -> Arrays.stream(shown).mapToObj(ranked::get).mapToDouble(quantile).toArray();
    return new Chart(name, Axis.linear("series, in order of their medians"), Axis.linear(""))
        .intervals(
            x,
            all.apply(Summary::q025),
            all.apply(Summary::q975),
            Style.line(Colour.BLUE)
                .size(x.length > 60 ? 1.2 : 2.5)
                .opacity(0.4)
                .label("95% interval"))
        .points(
            x, all.apply(Summary::q50), Timeline.points(Colour.BLUE, 2 * x.length).label("median"));
  }
}
