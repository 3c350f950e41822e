package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Histogram;
import org.latentforce.internal.results.chart.Style;

/** The table of parameters, and each one's posterior over its prior. */
final class ParameterSection {
  private static final int CURVE = 80;

  /** How far the axis runs beyond the 95% interval, in widths of that interval. */
  private static final double MARGIN = 0.65;

  private ParameterSection() {}

  static void write(Page page, Result result, List<Scalar> scalars) {
    page.section("parameters", "Parameters");
    if (scalars.isEmpty()) {
      page.paragraph(
          "The model has no uncertain parameters"
              + (result.study().model().effects().isEmpty() ? "." : " that its series share."));
      return;
    }
    table(page, result, scalars);
    Priors priors = new Priors(result.study());
    List<Chart> charts = new ArrayList<>();
    int varying = 0;
    for (Scalar scalar : scalars) {
      if (scalar.varies() && ++varying <= Timeline.MOST_PANELS) {
        Chart chart = chart(scalar, priors);
        References.of(result, scalar.name())
            .forEach(level -> chart.upright(level, References.STYLE));
        charts.add(chart);
      }
    }
    if (!charts.isEmpty()) {
      page.figure(
          Size.square(charts.size()),
          List.of(new Plot("parameters", "Posteriors and priors of the parameters", charts)),
          "Posterior and prior densities, on one scale. Where the two match, the data says little about that parameter."
              + (varying > charts.size()
                  ? " Only the first " + charts.size() + " are drawn."
                  : ""));
    }
  }

  private static void table(Page page, Result result, List<Scalar> scalars) {
    List<Mixing> chains = result.diagnosis().mixing();
    List<String> header = new ArrayList<>(List.of("Name", "Median", "2.5%", "97.5%", "Mean", "SD"));
    if (!chains.isEmpty()) {
      header.addAll(List.of("R-hat", "Bulk ESS"));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Scalar scalar : scalars) {
      Summary summary = scalar.summary();
      // The shorter arm of the interval, so that a skewed posterior keeps digits at its lower end.
      double spread = Math.min(summary.q975() - summary.q50(), summary.q50() - summary.q025()) / 2;
      List<String> row = new ArrayList<>(List.of(scalar.name()));
      for (double value :
          new double[] {
            summary.q50(), summary.q025(), summary.q975(), summary.mean(), summary.sd()
          }) {
        row.add(Numbers.beside(value, scalar.log() ? Math.min(spread, value) : spread));
      }
      if (!chains.isEmpty()) {
        Mixing mixing = chains.get(scalar.index());
        row.add(Numbers.fixed(mixing.rhat(), 3));
        row.add(Numbers.fixed(mixing.essBulk(), 0));
      }
      rows.add(row);
    }
    page.table("numbers", header, rows);
  }

  private static Chart chart(Scalar scalar, Priors priors) {
    double low = scalar.even(scalar.summary().q025());
    double high = scalar.even(scalar.summary().q975());
    double[] limits = scalar.even(priors.limits(scalar));
    double from = low - MARGIN * (high - low);
    double to = high + MARGIN * (high - low);
    from = limits[0] > from ? limits[0] : from;
    to = limits[1] < to ? limits[1] : to;

    int bins = (int) Math.max(12, Math.min(48, 0.75 * Math.sqrt(scalar.draws().length)));
    Histogram posterior = Histogram.of(scalar.even(scalar.draws()), from, to, bins);
    double[] places = new double[CURVE];
    for (int i = 0; i < CURVE; i++) {
      places[i] = from + (i + 0.5) / CURVE * (to - from);
    }
    Axis across = scalar.axis("").between(scalar.natural(from), scalar.natural(to));
    Style prior = Style.line(Colour.VERMILION).withDashes().label("prior");
    double[] density = priors.density(scalar, places);
    return new Chart(scalar.name(), across, Axis.bare("").between(0, ceiling(posterior, density)))
        .note(scalar.log() ? "log scale" : "")
        .bars(
            natural(scalar, posterior.edges()),
            posterior.densities(),
            Style.fill(Colour.BLUE).opacity(0.55).label("posterior"))
        .line(natural(scalar, places), density, prior);
  }

  /** Room for both densities, unless the prior has a spike that would flatten the posterior. */
  private static double ceiling(Histogram posterior, double[] prior) {
    double tallest = 0;
    for (double density : posterior.densities()) {
      tallest = Math.max(tallest, density);
    }
    double ceiling = tallest;
    for (double density : prior) {
      ceiling = density > ceiling ? Math.min(density, 2 * tallest) : ceiling;
    }
    return 1.05 * ceiling;
  }

  private static double[] natural(Scalar scalar, double[] even) {
    double[] values = new double[even.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = scalar.natural(even[i]);
    }
    return values;
  }
}
