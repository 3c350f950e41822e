package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.engine.posterior.PredictiveCheck.Cell;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Positions;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Histogram;
import org.latentforce.internal.results.chart.Style;
import org.latentforce.internal.results.report.Timeline.Span;

/** The data beside what the fit predicts for it. */
final class CheckSection {
  /** Fewer cells than this get a bar each, since a band would invent what lies between them. */
  private static final int FEWEST_IN_BAND = 15;

  /** Through more cells than this, the centre line would hide the band. */
  private static final int MOST_WITH_CENTRE = 1000;

  private static final Style GUIDE = Style.line(Colour.GREY).size(1).withDashes();

  private final Study study;
  private final Positions positions;
  private final Timeline timeline;
  private final PredictiveCheck check;
  private final boolean thinned;
  private final List<Span> spans;

  /** The observations that have cells. */
  private final List<Integer> columns;

  CheckSection(Result result, Timeline timeline, PredictiveCheck check) {
    study = result.study();
    positions = FieldSection.positions(result);
    this.timeline = timeline;
    this.check = check;
    // A close-up of a thinned check would hold only a few of its cells.
    thinned = check.cells().size() < check.total();
    spans = thinned ? timeline.series() : timeline.spans();
    columns =
        IntStream.range(0, study.model().observations().size())
            .filter(i -> !check.column(i).isEmpty())
            .boxed()
            .toList();
  }

  /** The data, over the range that the fit gives it. */
  void writeFit(Page page) {
    page.section("fit", "Data and fit");
    List<Plot> bands = plots("predictive-", "Predictive check of ", this::predictive);
    page.figure(
        timeline.size(bands.size(), spans),
        bands,
        "Each observed column, with the range in which 95% of new observations would fall, noise included. It is found at the times of the data only."
            + timeline.remark(spans)
            + (thinned ? spread() : "")
            + (bands.size() < columns.size()
                ? " Only the first " + bands.size() + " columns are drawn."
                : ""));
  }

  private interface Painter {
    Chart paint(int column, Span span, List<Cell> cells);
  }

  private List<Plot> plots(String file, String title, Painter painter) {
    return columns.stream()
        .limit(Timeline.MOST_PANELS)
        .map(
            i ->
                new Plot(
                    file + name(i),
                    title + name(i),
                    spans.stream()
                        .map(span -> painter.paint(i, span, within(span, check.column(i))))
                        .toList()))
        .toList();
  }

  private String name(int column) {
    return study.model().observations().get(column).name();
  }

  void write(Page page) {
    page.section("checks", "Predictive checks");
    page.paragraph(
        "Could the fitted model have made this data? The fit has seen these observations, so a sound"
            + " model covers them at least as often as its intervals state. Too little coverage, or a"
            + " pattern in the residuals, shows that the model misses something.");
    List<Plot> residuals = plots("residuals-", "Residuals of ", this::residuals);
    List<List<String>> rows =
        columns.stream()
            .map(i -> row(name(i), timeline.column(i).size(), check.column(i)))
            .toList();
    page.table(
        "numbers",
        List.of("Column", "Values", "In 50%", "In 95%", "Residual mean", "Residual sd"),
        rows);
    page.note(
        "The share of the values inside their central 50% and 95% predictive intervals. The checks use "
            + Numbers.count(check.draws(), "draw")
            + ".");
    page.figure(
        timeline.size(residuals.size(), spans),
        residuals,
        "Quantile residuals: each observation's place in its predictive distribution, on a standard"
            + " normal scale. They should scatter about zero, with 95% or more between the dashed lines.");
    List<Plot> inSpace =
        columns.stream()
            .filter(this::isPlaced)
            .limit(Timeline.MOST_PANELS)
            .map(this::residualsInSpace)
            .toList();
    if (!inSpace.isEmpty()) {
      page.figure(
          Size.HALF,
          inSpace,
          "The same residuals by position. A pattern here is detail that the model, its grid or a field's basis lacks.");
    }
    page.figure(
        Size.HALF,
        List.of(new Plot("calibration", "Calibration of the predictions", calibration())),
        "All columns together. A hump in the histogram, and points flatter than the line, are usual"
            + " where a force can follow the data closely. A U shape, or points steeper than the line,"
            + " mean more noise than the model allows.");
  }

  private String spread() {
    return " This section uses an even spread of "
        + Numbers.count(check.cells().size())
        + " of the "
        + Numbers.count(check.total(), "value")
        + ".";
  }

  private Chart predictive(int column, Span span, List<Cell> cells) {
    Observation observation = study.model().observations().get(column);
    // The median of a count moves in whole steps, and hides a changing rate.
    boolean counts = observation.distribution().support().integer();
    String centreLabel = counts ? "predictive mean" : "predictive median";
    double[] x = places(cells);
    double[] values = cells.stream().mapToDouble(cell -> cell.reading().value()).toArray();
    double[] lower = new double[x.length];
    double[] centre = new double[x.length];
    double[] upper = new double[x.length];
    Optional<Circle> circle = Circle.of(observation.distribution().period());
    for (int i = 0; i < x.length; i++) {
      Summary predictive = cells.get(i).predictive();
      // An angle's band goes on across the seam, and takes the data with it.
      double turns =
          i > 0 && circle.isPresent()
              ? circle.get().nearest(centre[i - 1], predictive.q50()) - predictive.q50()
              : 0;
      values[i] += turns;
      lower[i] = predictive.q025() + turns;
      centre[i] = (counts ? predictive.mean() : predictive.q50()) + turns;
      upper[i] = predictive.q975() + turns;
    }
    if (isPlaced(column)) {
      // Its rows are at many positions, which one line over time would jumble.
      return new Chart(observation.name(), Axis.linear(centreLabel), Axis.linear("value"))
          .note(span.name())
          .intervals(
              centre,
              lower,
              upper,
              Style.line(Colour.GREEN).size(2).opacity(0.3).label("95% predictive interval"))
          .points(centre, values, Timeline.points(Colour.BLACK, x.length).label("data"));
    }
    Chart chart = timeline.chart(observation.name(), "", span);
    String label = "95% predictive interval";
    if (x.length < FEWEST_IN_BAND) {
      chart.intervals(x, lower, upper, Style.line(Colour.GREEN).size(7).opacity(0.3).label(label));
      chart.points(x, centre, Style.points(Colour.GREEN).size(7).label(centreLabel));
    } else {
      chart.band(x, lower, upper, Style.fill(Colour.GREEN).label(label));
      if (x.length <= MOST_WITH_CENTRE) {
        chart.line(x, centre, Style.line(Colour.GREEN).size(1.2).label(centreLabel));
      }
    }
    return chart.points(x, values, Timeline.points(Colour.BLACK, x.length).label("data"));
  }

  private Chart residuals(int column, Span span, List<Cell> cells) {
    return scatter(timeline.chart(name(column), "residual", span), places(cells), cells);
  }

  /** Whether its rows give their positions. */
  private boolean isPlaced(int column) {
    return !study.model().space().placing(study.model().observations().get(column)).isEmpty();
  }

  private Plot residualsInSpace(int column) {
    List<Cell> cells = check.column(column);
    List<double[]> places = cells.stream().map(cell -> positions.of(cell.reading())).toList();
    int axes = places.get(0).length;
    List<Chart> charts = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      int own = axis;
      Axis along = Axis.linear(axes == 1 ? "position" : "position along axis " + (axis + 1));
      charts.add(
          scatter(
              new Chart(name(column), along, Axis.linear("residual")),
              places.stream().mapToDouble(place -> place[own]).toArray(),
              cells));
    }
    return new Plot(
        "residuals-in-space-" + name(column),
        "Residuals of " + name(column) + " by position",
        charts);
  }

  private static Chart scatter(Chart chart, double[] x, List<Cell> cells) {
    return chart
        .level(0, Style.line(Colour.GREY).size(1))
        .level(1.96, GUIDE)
        .level(-1.96, GUIDE)
        .points(x, residuals(cells), Timeline.points(Colour.BLACK, cells.size()));
  }

  private List<Chart> calibration() {
    int count = check.cells().size();
    double[] shares = new double[count];
    double[] expected = new double[count];
    for (int i = 0; i < count; i++) {
      shares[i] = check.cells().get(i).pit();
      expected[i] = -Math.sqrt(2) * InverseErfc.value((2.0 * i + 1) / count);
    }
    double[] sorted = residuals(check.cells());
    Arrays.sort(sorted);
    Histogram histogram = Histogram.of(shares, 0, 1, count < 60 ? 5 : count < 600 ? 10 : 20);
    double[] diagonal = {-10, 10};
    Axis density = Axis.linear("density").between(0, Double.NaN);
    return List.of(
        new Chart(
                "Probability integral transform",
                Axis.linear("predictive probability below the value"),
                density)
            .bars(histogram.edges(), histogram.densities(), Style.fill(Colour.GREEN).opacity(0.45))
            .level(1, GUIDE.label("perfect calibration")),
        new Chart(
                "Normal quantile plot",
                Axis.linear("standard normal quantile"),
                Axis.linear("residual"))
            .line(diagonal, diagonal, GUIDE.unfitted())
            .points(expected, sorted, Timeline.points(Colour.BLACK, count)));
  }

  private static List<String> row(String name, int values, List<Cell> cells) {
    Summary residuals = Summary.of(residuals(cells));
    return List.of(
        name,
        Numbers.count(values),
        Numbers.percent(PredictiveCheck.coverage(cells, 0.5)),
        Numbers.percent(PredictiveCheck.coverage(cells, 0.95)),
        Numbers.fixed(residuals.mean(), 2),
        Numbers.fixed(residuals.sd(), 2));
  }

  private static List<Cell> within(Span span, List<Cell> cells) {
    List<Cell> inside = new ArrayList<>();
    for (Cell cell : cells) {
      if (span.holds(cell.reading())) {
        inside.add(cell);
      }
    }
    return inside;
  }

  private double[] places(List<Cell> cells) {
    double[] places = new double[cells.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] = timeline.place(cells.get(i).reading());
    }
    return places;
  }

  private static double[] residuals(List<Cell> cells) {
    double[] residuals = new double[cells.size()];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = cells.get(i).residual();
    }
    return residuals;
  }
}
