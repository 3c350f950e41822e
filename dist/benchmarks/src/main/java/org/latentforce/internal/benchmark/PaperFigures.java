package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.analysis.criticism.Comparand;
import org.latentforce.internal.analysis.criticism.Coordinates;
import org.latentforce.internal.analysis.criticism.Discrepancy;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Figure;
import org.latentforce.internal.results.chart.Histogram;
import org.latentforce.internal.results.chart.Style;

/** The paper's figures, with the guided posterior beside the published method's. */
final class PaperFigures {
  private static final int SAMPLES = 3;
  private static final int BINS = 30;
  private static final Style PUBLISHED = Style.line(Colour.BLUE).label("published method");
  private static final Style GUIDED = Style.line(Colour.VERMILION).label("guided");
  private static final Style EXACT = Style.line(Colour.GREEN).label("exact");
  private static final Style DATA = Style.points(Colour.BLACK).label("data");

  private PaperFigures() {}

  static Figure regression(Comparison fits, ExactPosterior exact, List<Discrepancy.Point> curve) {
    double[] steps = curve.stream().mapToDouble(Discrepancy.Point::steps).toArray();
    double[] limits = curve.stream().mapToDouble(point -> point.mmd().threshold()).toArray();
    // The estimate is unbiased, so it may be negative, and a logarithmic axis needs a floor.
    double floor = limits[limits.length - 1] / 10;
    double[] scores =
        curve.stream().mapToDouble(point -> Math.max(floor, point.mmd().squared())).toArray();
    Chart mmd =
        new Chart("MMD² from the exact posterior", Axis.log("steps of training"), Axis.log(""))
            .line(steps, limits, Style.line(Colour.BLACK).withDashes().label("95% threshold"))
            .line(steps, scores, PUBLISHED)
            .points(steps, scores, Style.points(Colour.BLUE));
    Chart samples = overTime("Samples of u");
    sample(samples, FittedDraws.of(fits.published()), "u", PUBLISHED);
    sample(samples, exact, "u", EXACT);
    return new Figure(
        "Gaussian-process regression",
        List.of(mmd, observed(samples, fits, 0), observed(bands(fits, "u"), fits, 0)),
        1,
        720,
        220);
  }

  static Figure counts(Comparison fits, Table unseen) {
    Chart rate =
        observed(bands(fits, "rate"), fits, 0)
            .points(
                unseen.numbers(unseen.find("t").orElseThrow()),
                unseen.numbers(unseen.find("count").orElseThrow()),
                Style.points(Colour.GREEN).label("held out"));
    Chart samples = overTime("Samples of u, the log rate");
    sample(samples, FittedDraws.of(fits.published()), "u", PUBLISHED);
    sample(samples, FittedDraws.of(fits.guided()), "u", GUIDED);
    return new Figure("Poisson counts", List.of(rate, samples), 1, 720, 240);
  }

  static Figure toy(Comparison fits) {
    List<Chart> charts = new ArrayList<>();
    charts.add(observed(bands(fits, "x"), fits, 0));
    charts.add(bands(fits, "u"));
    for (int i = 0; i < fits.guided().study().model().scalars().size(); i++) {
      charts.add(marginal(fits, i));
    }
    return new Figure("The toy system", charts, 2, 380, 220);
  }

  static Figure genes(Comparison fits) {
    List<Chart> charts = new ArrayList<>(List.of(bands(fits, "log_u")));
    var columns = fits.guided().study().model().observations();
    for (int i = 0; i < columns.size(); i++) {
      charts.add(observed(bands(fits, "x_" + columns.get(i).column()), fits, i));
    }
    return new Figure("Five genes", charts, 2, 380, 220);
  }

  private static Chart overTime(String title) {
    return new Chart(title, Axis.linear("time"), Axis.linear(""));
  }

  private static Chart bands(Comparison fits, String name) {
    Chart chart = overTime(name).note("mean and 95% interval");
    band(chart, fits.published(), name, PUBLISHED);
    band(chart, fits.guided(), name, GUIDED);
    return chart;
  }

  private static void band(Chart chart, Result fit, String name, Style style) {
    double[] times = times(fit.study());
    int path = path(fit.study(), name);
    List<Summary> nodes =
        IntStream.range(0, times.length).mapToObj(k -> fit.marginals().path(path, k)).toList();
    chart.band(
        times, each(nodes, Summary::q025), each(nodes, Summary::q975), Style.fill(style.colour()));
    chart.line(times, each(nodes, Summary::mean), style);
  }

  private static void sample(Chart chart, Comparand draws, String name, Style style) {
    Study study = draws.study();
    double[] times = times(study);
    Coordinates whole =
        new Coordinates(
            new int[0], new int[] {path(study, name)}, IntStream.range(0, times.length).toArray());
    for (double[] path :
        draws.sample(whole, SAMPLES, study.seeds().child(style.label()), Workers.serial())) {
      chart.line(times, path, style.size(1.1));
    }
  }

  private static Chart observed(Chart chart, Comparison fits, int observation) {
    Mesh mesh = fits.guided().study().dataset().mesh();
    List<Mesh.Reading> cells =
        mesh.readings().stream().filter(cell -> cell.observation() == observation).toList();
    return chart.points(
        each(cells, cell -> mesh.times()[cell.node()]), each(cells, Mesh.Reading::value), DATA);
  }

  private static Chart marginal(Comparison fits, int scalar) {
    Summary one = fits.published().marginals().scalar(scalar);
    Summary other = fits.guided().marginals().scalar(scalar);
    double from = Math.min(one.q025(), other.q025());
    double to = Math.max(one.q975(), other.q975());
    double margin = (to - from) / 5;
    String name = fits.guided().study().model().scalars().get(scalar).name();
    Chart chart = new Chart(name, Axis.linear(""), Axis.bare("density"));
    for (Result fit : List.of(fits.published(), fits.guided())) {
      Histogram bins =
          Histogram.of(
              fit.marginals().scalarDraws(scalar), Math.max(0, from - margin), to + margin, BINS);
      Style style = fit.study().settings().guide() ? GUIDED : PUBLISHED;
      chart.bars(bins.edges(), bins.densities(), Style.fill(style.colour()).opacity(0.45));
    }
    return chart;
  }

  private static double[] times(Study study) {
    return study.dataset().mesh().times();
  }

  private static int path(Study study, String name) {
    return study.model().paths().stream().map(Quantity::name).toList().indexOf(name);
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }
}
