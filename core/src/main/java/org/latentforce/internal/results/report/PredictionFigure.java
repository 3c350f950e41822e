package org.latentforce.internal.results.report;

import com.google.common.collect.Comparators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.internal.analysis.prediction.Prediction;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Times;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.Table;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Figure;
import org.latentforce.internal.results.chart.Style;

/** Draws a prediction after the stretch of the fit that leads up to it. */
public final class PredictionFigure {
  private static final int MOST_PANELS = 60;
  private static final int MOST_SERIES = 6;
  private static final int MOST_SITES = 6;
  private static final int PAST_DRAWS = 1000;
  private static final int PAST_NODES = 400;

  /** A long fit is shown for this many times the length of the prediction before it. */
  private static final int LOOK_BACK = 4;

  /** Fewer times than this get a stroke each, as a band would invent what lies between them. */
  private static final int FEWEST_FOR_BAND = 8;

  private record Entry(double place, Summary summary) {}

  private final Result saved;
  private final Dataset fitted;
  private final Prediction prediction;
  private final Prediction past;
  private final BigDecimal origin;
  private final int[] shown;

  /** The paths that have panels. */
  private final int[] drawn;

  /** For each observation, which of its covariates give its position. */
  private final List<List<Integer>> placing;

  private final String splitter;
  private final EventMarks events;

  /** For each series that is shown, the first of the fit's nodes that is drawn. */
  private final Map<Integer, Integer> firstNodes = new HashMap<>();

  public PredictionFigure(Result saved, Prediction prediction, Workers workers) {
    this.saved = saved;
    this.prediction = prediction;
    fitted = saved.study().dataset();
    origin = fitted.axis().isCalendar() ? BigDecimal.ZERO : fitted.position(0);
    events = new EventMarks(saved, prediction.dataset(), origin);
    SymbolicModel model = prediction.model();
    placing = model.observations().stream().map(each -> placing(model, each)).toList();
    drawn =
        IntStream.range(0, model.curves().size())
            .filter(path -> !model.space().crowds(model.paths().get(path).name()))
            .toArray();
    int quantities =
        drawn.length
            + IntStream.range(0, model.observations().size()).map(i -> sites(i).size()).sum();
    shown =
        Arrays.stream(prediction.nodes())
            .map(prediction.dataset()::series)
            .distinct()
            .limit(Math.max(1, Math.min(MOST_SERIES, MOST_PANELS / quantities)))
            .toArray();
    Arrays.stream(shown)
        .filter(this::wasFitted)
        .forEach(series -> firstNodes.put(series, firstNode(series)));
    // A new series has no past, and a prediction needs some node.
    int[] nodes =
        IntStream.concat(
                IntStream.of(fitted.mesh().lastNode(0)).filter(any -> firstNodes.isEmpty()),
                Arrays.stream(shown).filter(this::wasFitted).flatMap(this::pastNodes))
            .toArray();
    DataSettings settings = saved.study().plan().resolved().data();
    splitter = settings.get(DataSettings.Key.SERIES).map(DataSettings.Setting::text).orElse("");
    Table rows = Times.at(fitted, settings, nodes);
    past =
        new Prediction(
            saved.draws().thinned(PAST_DRAWS),
            fitted.further().within(rows).pathsAlone(),
            workers,
            done -> {});
  }

  public String svg() {
    SymbolicModel model = prediction.model();
    List<IntFunction<Chart>> rows = new ArrayList<>();
    for (int i = 0; i < model.observations().size(); i++) {
      int column = i;
      sites(column).forEach(site -> rows.add(series -> observation(column, site, series)));
    }
    Arrays.stream(drawn).forEach(path -> rows.add(series -> path(path, series)));
    List<Chart> charts =
        rows.stream()
            .flatMap(row -> Arrays.stream(shown).mapToObj(row))
            .limit(MOST_PANELS)
            .toList();
    int columns = shown.length > 1 ? (shown.length % 3 == 0 ? 3 : 2) : charts.size() > 4 ? 2 : 1;
    return new Figure("Predictions", charts, columns, columns == 1 ? 720 : 420, 220).svg();
  }

  /** A few of the positions at which a column is predicted, spread over them all. */
  private List<List<Double>> sites(int column) {
    List<List<Double>> all =
        prediction.cells().stream()
            .filter(cell -> cell.observation() == column)
            .map(this::site)
            .distinct()
            .sorted(Comparators.lexicographical(Comparator.<Double>naturalOrder()))
            .toList();
    return all.isEmpty()
        ? List.of(List.of())
        : Arrays.stream(Draws.evenly(all.size(), MOST_SITES)).mapToObj(all::get).toList();
  }

  /** The values of the columns that give a cell's position, if any do. */
  private List<Double> site(Reading cell) {
    return placing.get(cell.observation()).stream().map(i -> cell.covariates()[i]).toList();
  }

  private static List<Integer> placing(SymbolicModel model, Observation observation) {
    return model.space().placing(observation).stream()
        .map(observation.covariates()::indexOf)
        .toList();
  }

  private Chart observation(int column, List<Double> site, int series) {
    String where =
        site.stream().map(value -> Digits.significant(value, 4)).collect(Collectors.joining(", "));
    String name = prediction.model().observations().get(column).name();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < prediction.cells().size(); i++) {
      Reading cell = prediction.cells().get(i);
      if (cell.observation() == column
          && prediction.dataset().series(cell.node()) == series
          && site(cell).equals(site)) {
        entries.add(new Entry(place(prediction.dataset(), cell.node()), prediction.cell(i)));
      }
    }
    int first = firstNodes.getOrDefault(series, 0);
    List<Reading> data =
        fitted.mesh().readings().stream()
            .filter(cell -> cell.observation() == column)
            .filter(cell -> cell.node() >= first && fitted.series(cell.node()) == series)
            .filter(cell -> site(cell).equals(site))
            .toList();
    double[] values = data.stream().mapToDouble(Reading::value).toArray();
    Axis up = Outlook.axis(values, summaries(entries));
    Chart chart = chart(site.isEmpty() ? name : name + " at " + where, "observation", series, up);
    add(chart, entries, Colour.VERMILION, "prediction");
    return chart.points(
        data.stream().mapToDouble(cell -> place(fitted, cell.node())).toArray(),
        values,
        Style.points(Colour.BLACK).size(data.size() <= 100 ? 4.5 : 2.5).label("data"));
  }

  private Chart path(int path, int series) {
    Quantity quantity = prediction.model().paths().get(path);
    List<Entry> before = entries(past, path, series);
    List<Entry> after = new ArrayList<>(entries(prediction, path, series));
    Axis up = Outlook.axis(Outlook.drawn(summaries(before)).toArray(), summaries(after));
    Chart chart =
        chart(quantity.name(), quantity.kind().name().toLowerCase(Locale.ROOT), series, up);
    References.of(saved, quantity.name()).forEach(level -> chart.level(level, References.STYLE));
    if (after.size() >= FEWEST_FOR_BAND && !before.isEmpty()) {
      Entry end = before.get(before.size() - 1);
      // A forecast that starts one of its own steps after the fit is joined to it.
      double gap = after.get(0).place - end.place;
      if (gap > 0 && gap < 1.5 * (after.get(1).place - after.get(0).place)) {
        after.add(0, end);
      }
    }
    add(chart, before, Colour.BLUE, "fit");
    add(chart, after, Colour.VERMILION, "prediction");
    return chart;
  }

  private Chart chart(String name, String kind, int series, Axis up) {
    String title =
        fitted.hasSeries()
            ? name + " · " + splitter + " " + prediction.dataset().seriesNames().get(series)
            : name;
    Axis time =
        fitted.axis().isCalendar()
            ? Axis.calendar(fitted.timeName())
            : Axis.linear(fitted.timeName());
    double begin = place(prediction.dataset(), prediction.dataset().mesh().seriesStarts()[series]);
    double end = wasFitted(series) ? place(fitted, fitted.mesh().lastNode(series)) : begin;
    double last = asked(series).max().orElse(end);
    Chart chart = new Chart(title, time.from(origin), up).note(kind);
    double first = wasFitted(series) ? place(fitted, firstNodes.getOrDefault(series, 0)) : begin;
    events.mark(chart.spanning(first, Math.max(end, last)), series, first, Math.max(end, last));
    return last > end && wasFitted(series)
        ? chart.upright(end, Style.line(Colour.GREY).size(1).withDashes().label("end of the fit"))
        : chart;
  }

  private List<Entry> entries(Prediction source, int path, int series) {
    int[] nodes = source.nodes();
    return IntStream.range(0, nodes.length)
        .filter(i -> source.dataset().series(nodes[i]) == series)
        .mapToObj(i -> new Entry(place(source.dataset(), nodes[i]), source.path(path, i)))
        .toList();
  }

  private static void add(Chart chart, List<Entry> entries, Colour colour, String name) {
    double[] x = entries.stream().mapToDouble(Entry::place).toArray();
    double[] lower = entries.stream().mapToDouble(entry -> entry.summary.q025()).toArray();
    double[] median = entries.stream().mapToDouble(entry -> entry.summary.q50()).toArray();
    double[] upper = entries.stream().mapToDouble(entry -> entry.summary.q975()).toArray();
    if (x.length >= FEWEST_FOR_BAND) {
      chart.band(x, lower, upper, Style.fill(colour).label(name + ": 95%"));
      chart.line(x, median, Style.line(colour).label(name + ": median"));
    } else if (x.length > 0) {
      chart.intervals(x, lower, upper, Style.line(colour).label(name + ": 95%"));
      chart.points(x, median, Style.points(colour).label(name + ": median"));
    }
    chart.rug(
        places(entries, Double::isInfinite),
        Style.line(Colour.BLACK).label(name + ": infinite median"));
    chart.rug(
        places(entries, Double::isNaN), Style.line(Colour.GREY).label(name + ": unknown median"));
  }

  private static double[] places(List<Entry> entries, DoublePredicate median) {
    return entries.stream()
        .filter(entry -> median.test(entry.summary.q50()))
        .mapToDouble(Entry::place)
        .toArray();
  }

  private static List<Summary> summaries(List<Entry> entries) {
    return entries.stream().map(Entry::summary).toList();
  }

  private boolean wasFitted(int series) {
    return series < fitted.mesh().series();
  }

  private int firstNode(int series) {
    int last = fitted.mesh().lastNode(series);
    double begin = Math.min(asked(series).min().orElseThrow(), place(fitted, last));
    double from = begin - LOOK_BACK * (asked(series).max().orElseThrow() - begin);
    int node = last;
    while (node > fitted.mesh().seriesStarts()[series]
        && (fitted.mesh().point(last) - fitted.mesh().point(node) < PAST_NODES
            || place(fitted, node) > from)) {
      node--;
    }
    return node;
  }

  private IntStream pastNodes(int series) {
    int last = fitted.mesh().lastNode(series);
    int first = firstNodes.getOrDefault(series, 0);
    int stride = 1 + (last - first) / (2 * PAST_NODES);
    return IntStream.iterate(last, node -> node >= first, node -> node - stride);
  }

  private DoubleStream asked(int series) {
    return Arrays.stream(prediction.nodes())
        .filter(node -> prediction.dataset().series(node) == series)
        .mapToDouble(node -> place(prediction.dataset(), node));
  }

  private double place(Dataset dataset, int node) {
    return dataset.axis().plotted(dataset.position(node)).subtract(origin).doubleValue();
  }
}
