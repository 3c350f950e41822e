package org.latentforce;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.latentforce.error.InputException;
import org.latentforce.internal.engine.loop.Monitor;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.data.Extension.Request;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.output.ForwardTables;
import org.latentforce.internal.results.report.PredictionFigure;

/**
 * A fit's paths and observations at further times. It has a point for each row that was asked for,
 * in the order given. A row that goes to every series has a point in each, side by side.
 */
public final class Prediction {
  private static final Summary UNKNOWN = Summary.of(new double[0]);

  private final org.latentforce.internal.analysis.prediction.Prediction made;
  private final List<Request> points;
  private final Times times;
  private final int draws;
  private final Result result;
  private final Workers workers;

  Prediction(Result result, Extension extension, Workshop workshop, FitOptions options) {
    IntConsumer progress =
        options.monitor(null).counter(Monitor.Phase.PREDICTING, result.posterior().count());
    this.result = result;
    workers = workshop.workers();
    made =
        new org.latentforce.internal.analysis.prediction.Prediction(
            result.draws(), extension, workshop.workers(options), progress);
    points = extension.requests().stream().sorted(Comparator.comparingInt(Request::row)).toList();
    times = new Times(extension.dataset(), points.stream().mapToInt(Request::node).toArray());
    draws = made.count();
  }

  /** {@return the points} */
  public Times times() {
    return times;
  }

  /** {@return the row that asked for each point, from zero} */
  public int[] rows() {
    return points.stream().mapToInt(Request::row).toArray();
  }

  /** {@return the forces, states and varying definitions} */
  public Curves paths() {
    int[] places =
        points.stream()
            .mapToInt(point -> Arrays.binarySearch(made.nodes(), point.node()))
            .toArray();
    return curves(
        "path",
        Names.of(made.model().curves()),
        (path, point) -> made.path(path, places[point]),
        (path, point) -> made.pathDraws(path, places[point]));
  }

  /**
   * Summarises a parameter of each series, in those that were asked for. One that the fit lacks has
   * the population's.
   *
   * @param name one of the {@link Outline#seriesParameters}
   * @return its estimate, by the name of the series
   */
  public Map<String, Estimate> seriesParameter(String name) {
    int path = Names.perSeries(made.model(), name);
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    for (int i = 0; i < made.nodes().length; i++) {
      int point = i;
      estimates.put(
          made.dataset().seriesNames().get(made.dataset().series(made.nodes()[i])),
          new Estimate(made.path(path, i), () -> kept(made.pathDraws(path, point))));
    }
    return Collections.unmodifiableMap(estimates);
  }

  /**
   * Gives new observations, with their noise. Where a row lacks a column that the distribution
   * needs, the numbers are NaN, and there is a warning. They are NaN too in the rows that an
   * observation does not select.
   *
   * @return a curve for each observation
   */
  public Curves observations() {
    List<String> columns = Names.observed(made.model());
    Map<List<Integer>, Integer> places = new HashMap<>();
    points.forEach(
        point ->
            places.put(List.of(point.row(), made.dataset().series(point.node())), places.size()));
    int[][] cells = new int[columns.size()][points.size()];
    Arrays.stream(cells).forEach(column -> Arrays.fill(column, -1));
    for (int i = 0; i < made.cells().size(); i++) {
      Reading cell = made.cells().get(i);
      cells[cell.observation()][
              Objects.requireNonNull(
                  places.get(List.of(cell.row(), made.dataset().series(cell.node()))))] =
          i;
    }
    double[] unknown = new double[draws];
    Arrays.fill(unknown, Double.NaN);
    return curves(
        "observed column",
        columns,
        (column, point) -> cells[column][point] < 0 ? UNKNOWN : made.cell(cells[column][point]),
        (column, point) ->
            cells[column][point] < 0 ? Optional.of(unknown) : made.cellDraws(cells[column][point]));
  }

  /** {@return doubts about the prediction, such as draws that broke down on the way} */
  public List<String> warnings() {
    return made.warnings();
  }

  /**
   * {@return how many observed values the rows held, which a prediction ignores and {@link
   * Fit#update} would fit}
   */
  public int ignoredValues() {
    return (int) made.cells().stream().filter(cell -> !Double.isNaN(cell.value())).count();
  }

  /** {@return the text of predictions.csv} */
  public String csv() {
    return ForwardTables.text(this::writeTo);
  }

  /** {@return the plot of predictions.svg, which shows the end of the fit and then this} */
  public String svg() {
    return new PredictionFigure(result, made, workers).svg();
  }

  void writeTo(OutputStream out) throws IOException {
    ForwardTables.predictions(made, out);
  }

  private static double[] kept(Optional<double[]> draws) {
    return draws.orElseThrow(
        () ->
            new InputException(
                "the prediction has too many draws to keep. Predict fewer rows at a time, or lower inference.draws."));
  }

  private Curves curves(
      String kind,
      List<String> names,
      BiFunction<Integer, Integer, Summary> summaries,
      BiFunction<Integer, Integer, Optional<double[]>> drawn) {
    Curves.Source source =
        new Curves.Source() {
          @Override
          public Summary summary(int curve, int point) {
            return summaries.apply(curve, point);
          }

          @Override
          public int count() {
            return draws;
          }

          @Override
          public void draw(int curve, double[][] into) {
            for (int point = 0; point < points.size(); point++) {
              double[] values = kept(drawn.apply(curve, point));
              for (int draw = 0; draw < draws; draw++) {
                into[draw][point] = values[draw];
              }
            }
          }
        };
    return new Curves(kind, names, times, source);
  }
}
