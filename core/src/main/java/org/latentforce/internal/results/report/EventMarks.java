package org.latentforce.internal.results.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/**
 * Where a fit's events stand on its plots. One whose time is uncertain stands where the parameters'
 * medians put it.
 */
final class EventMarks {
  private static final List<Colour> COLOURS =
      List.of(Colour.PURPLE, Colour.ORANGE, Colour.SKY, Colour.GREY);
  private static final double WIDTH = 2.2;

  /** For each series, the places of each event by its label. */
  private final Map<Integer, Map<String, List<Double>>> places = new HashMap<>();

  private final List<String> labels;

  /** Finds the events of a dataset, which may go on beyond the fit's. */
  EventMarks(Result result, Dataset dataset, BigDecimal origin) {
    SymbolicModel model = result.study().model();
    List<String> names = model.actions().stream().map(Action::name).distinct().toList();
    labels = names.size() > COLOURS.size() ? List.of("events") : names;
    int fitted = result.study().dataset().mesh().series();
    Evaluator evaluator = new Evaluator(new Tracer());
    for (int i = 0; i < model.parameters().size(); i++) {
      evaluator.set(model.parameters().get(i).symbol(), result.marginals().scalar(i).q50());
    }
    dataset
        .mesh()
        .occurrences()
        .filter(each -> each.action() < model.actions().size())
        .forEach(
            each -> {
              Action action = model.actions().get(each.action());
              for (int i = model.curves().size();
                  i < model.curves().size() + model.effects().size();
                  i++) {
                evaluator.set(
                    model.paths().get(i).value(),
                    each.series() < fitted
                        ? result.marginals().inSeries(i, each.series()).q50()
                        : Double.NaN);
              }
              double time =
                  each.time()
                      + evaluator.set(action.symbols(), each.covariates()).of(action.delay());
              if (action.role() != Action.Role.END && Double.isFinite(time)) {
                places
                    .computeIfAbsent(each.series(), key -> new HashMap<>())
                    .computeIfAbsent(
                        labels.contains(action.name()) ? action.name() : labels.get(0),
                        key -> new ArrayList<>())
                    .add(
                        dataset
                            .axis()
                            .plotted(dataset.axis().positionAt(time))
                            .subtract(origin)
                            .doubleValue());
              }
            });
  }

  /** Adds those of a series that lie between two places. */
  Chart mark(Chart chart, int series, double from, double to) {
    for (int i = 0; i < labels.size(); i++) {
      chart.rug(
          places.getOrDefault(series, Map.of()).getOrDefault(labels.get(i), List.of()).stream()
              .mapToDouble(place -> place)
              .filter(place -> place >= from && place <= to)
              .sorted()
              .toArray(),
          Style.line(COLOURS.get(i)).size(WIDTH).label(labels.get(i)));
    }
    return chart;
  }
}
