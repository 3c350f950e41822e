package org.latentforce.internal.results.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.data.DataSettings;
import org.latentforce.internal.model.data.DataSettings.Setting;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** Where the nodes and the data stand in time, and which stretches of them get a panel. */
final class Timeline {
  /** No more of the model's paths, columns or parameters than this are drawn. */
  static final int MOST_PANELS = 150;

  private static final int MOST_SERIES = 24;

  /** More series than this get small panels. */
  private static final int FEW_SERIES = 9;

  private static final int LONG = 1000;
  private static final int CLOSE_UP = 200;

  /** The nodes of one panel, from one up to, but not including, another. */
  record Span(String name, int from, int to) {

    boolean holds(Reading reading) {
      return reading.node() >= from && reading.node() < to;
    }
  }

  private final Dataset dataset;
  private final Axis axis;
  private final double[] places;
  private final List<Span> spans = new ArrayList<>();
  private final List<List<Reading>> columns = new ArrayList<>();

  private final EventMarks events;

  Timeline(Result result) {
    Study study = result.study();
    dataset = study.dataset();
    Mesh mesh = dataset.mesh();
    boolean calendar = dataset.axis().isCalendar();
    BigDecimal origin = calendar ? BigDecimal.ZERO : dataset.position(0);
    axis =
        (calendar ? Axis.calendar(dataset.timeName()) : Axis.linear(dataset.timeName()))
            .from(origin);
    events = new EventMarks(result, dataset, origin);
    places = new double[mesh.nodes()];
    for (int node = 0; node < places.length; node++) {
      places[node] = dataset.axis().plotted(dataset.position(node)).subtract(origin).doubleValue();
    }
    Optional<Setting> setting = study.plan().resolved().data().get(DataSettings.Key.SERIES);
    String splitter = setting.isPresent() ? setting.get().text() : "series";
    int paths =
        (int)
            study.model().curves().stream()
                .filter(path -> !study.model().space().crowds(path.name()))
                .count();
    int room = Math.max(1, Math.min(MOST_SERIES, MOST_PANELS / Math.max(1, paths)));
    // Small panels fill whole rows of four.
    room -= room > FEW_SERIES ? room % 4 : 0;
    for (int series = 0; series < Math.min(mesh.series(), room); series++) {
      int[] starts = mesh.seriesStarts();
      String name = dataset.hasSeries() ? splitter + " " + dataset.seriesNames().get(series) : "";
      spans.add(new Span(name, starts[series], starts[series + 1]));
    }
    int[] shown = mesh.shown();
    if (mesh.series() == 1 && shown.length > LONG && paths <= 8) {
      spans.add(new Span("close-up", shown[shown.length / 2], shown[shown.length / 2 + CLOSE_UP]));
    }
    for (int i = 0; i < study.model().observations().size(); i++) {
      columns.add(new ArrayList<>());
    }
    for (Reading reading : mesh.readings()) {
      columns.get(reading.observation()).add(reading);
    }
  }

  List<Span> spans() {
    return spans;
  }

  /** The spans that each show a whole series. */
  List<Span> series() {
    return spans.subList(0, Math.min(spans.size(), dataset.mesh().series()));
  }

  /** The size of the panels of some plots. Where it can, each plot's series fill whole rows. */
  Size size(int plots, List<Span> shown) {
    int panels = plots * shown.size();
    if (series().size() > FEW_SERIES) {
      return Size.QUARTER;
    }
    if (series().size() > 1) {
      return shown.size() % 3 != 0 && panels <= 16 ? Size.HALF : Size.THIRD;
    }
    return panels <= 4 ? Size.WHOLE : panels <= 16 ? Size.HALF : Size.THIRD;
  }

  /** A sentence about what the panels leave out or repeat, after a space; empty if nothing. */
  String remark(List<Span> shown) {
    int series = dataset.mesh().series();
    if (shown.size() > series) {
      return " The close-up shows " + CLOSE_UP + " nodes from the middle.";
    }
    return shown.size() == series
        ? (series > 1 ? " Each series has its own scale." : "")
        : " Only the first "
            + shown.size()
            + " of "
            + Numbers.count(series)
            + " series are drawn, each on its own scale; paths.csv has them all.";
  }

  /** A chart of something over a span, with no marks but its events. */
  Chart chart(String name, String measure, Span span) {
    String title = span.name.isEmpty() ? name : name + " · " + span.name;
    Chart chart =
        new Chart(title, axis, Axis.linear(measure))
            .spanning(places[span.from], places[span.to - 1]);
    return events.mark(chart, dataset.series(span.from), places[span.from], places[span.to - 1]);
  }

  /** The nodes of a span that are shown. */
  int[] nodes(Span span) {
    Mesh mesh = dataset.mesh();
    return Arrays.copyOfRange(mesh.shown(), mesh.point(span.from), mesh.point(span.to - 1) + 1);
  }

  /**
   * The shown nodes that fall within a span of another fit of the same table, in the series of its
   * name.
   */
  int[] nodesLike(Timeline other, Span span) {
    Mesh mesh = dataset.mesh();
    int series =
        dataset
            .seriesNames()
            .indexOf(other.dataset.seriesNames().get(other.dataset.series(span.from)));
    return series < 0
        ? new int[0]
        : Arrays.stream(
                nodes(new Span("", mesh.seriesStarts()[series], mesh.seriesStarts()[series + 1])))
            .filter(
                node ->
                    dataset.position(node).compareTo(other.dataset.position(span.from)) >= 0
                        && dataset.position(node).compareTo(other.dataset.position(span.to - 1))
                            <= 0)
            .toArray();
  }

  /** Where one of its nodes stands on another's axis. */
  double placeOn(Timeline other, int node) {
    return places[node] + axis.origin().subtract(other.axis.origin()).doubleValue();
  }

  double place(int node) {
    return places[node];
  }

  double place(Reading reading) {
    return places[reading.node()];
  }

  /** An observed column's cells, in the mesh's order. */
  List<Reading> column(int observation) {
    return columns.get(observation);
  }

  /** Adds an observed column's points, smaller and paler as they grow many. */
  void addData(Chart chart, int observation, Span span, Colour colour, String label) {
    addData(chart, observation, span, colour, label, Reading::value);
  }

  /** The same, each at a height that stands for its value. */
  void addData(
      Chart chart,
      int observation,
      Span span,
      Colour colour,
      String label,
      ToDoubleFunction<Reading> height) {
    List<Reading> readings = column(observation);
    double[] x = new double[readings.size()];
    double[] y = new double[readings.size()];
    int count = 0;
    for (Reading reading : readings) {
      if (span.holds(reading)) {
        x[count] = place(reading);
        y[count++] = height.applyAsDouble(reading);
      }
    }
    chart.points(
        Arrays.copyOf(x, count), Arrays.copyOf(y, count), points(colour, count).label(label));
  }

  static Style points(Colour colour, int count) {
    Style style = Style.points(colour).size(count <= 80 ? 4.5 : count <= 400 ? 3.2 : 2.2);
    return count <= 3000 ? style : style.opacity(0.5);
  }
}
