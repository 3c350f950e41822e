package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.Positions;
import org.latentforce.internal.model.symbolic.Space;
import org.latentforce.internal.model.symbolic.Space.Lattice;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Shades;
import org.latentforce.internal.results.chart.Style;
import org.latentforce.internal.results.report.Timeline.Span;

/** What lies in space, as heat maps: a line over time, or a plane at a few times. */
final class FieldSection {
  private static final int SNAPSHOTS = 6;

  /** More columns than this would be narrower than two pixels. */
  private static final int MOST_TIMES = 400;

  /** Each has two maps of every lattice. */
  private static final int MOST_SERIES = 4;

  private static final Style SENSORS = Style.points(Colour.BLACK).label("observed here");

  /** Where and when one cell was observed. */
  private record Sighting(int node, double[] position) {}

  private final Result result;
  private final Timeline timeline;
  private final List<Span> spans;
  private final List<String> names;
  private final List<Sighting> sightings;

  FieldSection(Result result, Timeline timeline) {
    this.result = result;
    this.timeline = timeline;
    spans = timeline.series().stream().limit(MOST_SERIES).toList();
    SymbolicModel model = result.study().model();
    names = model.paths().stream().map(SymbolicModel.Quantity::name).toList();
    Positions positions = positions(result);
    sightings =
        result.study().dataset().mesh().readings().stream()
            .map(cell -> new Sighting(cell.node(), positions.of(cell)))
            .filter(each -> each.position.length > 0)
            .toList();
  }

  /** At the parameters' medians. */
  static Positions positions(Result result) {
    return new Positions(
        result.study().model(),
        result.study().dataset().mesh(),
        i -> result.marginals().scalar(i).q50());
  }

  void write(Page page) {
    Space space = result.study().model().space();
    if (space.lattices().isEmpty()) {
      return;
    }
    page.section("fields", "In space");
    for (Lattice lattice : space.lattices()) {
      figure(page, lattice, "median", Summary::q50);
      figure(page, lattice, "standard deviation", Summary::sd);
    }
    for (Measurement.Basis field : result.diagnosis().all(Measurement.Basis.class)) {
      page.note(
          "The field %s has %s basis functions, which leave out %s%% of its variance."
              .formatted(
                  field.field(),
                  field.functions(),
                  Numbers.significant(100 * field.omittedVariance(), 2)));
    }
  }

  private void figure(
      Page page, Lattice lattice, String measure, ToDoubleFunction<Summary> statistic) {
    int[] paths = lattice.members().stream().mapToInt(names::indexOf).toArray();
    boolean line = lattice.shape().size() == 1;
    IntFunction<double[]> at =
        node ->
            Arrays.stream(paths)
                .mapToDouble(path -> statistic.applyAsDouble(result.marginals().path(path, node)))
                .toArray();
    Shades shades =
        Shades.of(
            spans.stream()
                .flatMapToInt(span -> Arrays.stream(nodes(span, line)))
                .mapToObj(at)
                .flatMapToDouble(Arrays::stream));
    String title = lattice.name() + ", " + measure;
    List<Chart> charts = new ArrayList<>();
    for (Span span : spans) {
      if (line) {
        charts.add(overTime(title, lattice, span, at, shades));
      } else {
        Arrays.stream(nodes(span, false))
            .forEach(node -> charts.add(snapshot(lattice, span, node, at.apply(node), shades)));
      }
    }
    int series = result.study().dataset().mesh().series();
    page.figure(
        line ? spans.size() > 1 ? Size.HALF : Size.WHOLE : Size.MAP,
        List.of(new Plot("field-" + lattice.name() + "-" + measure, title, charts)),
        "The posterior %s of %s%s."
                .formatted(measure, lattice.name(), line ? "" : ", at a few times")
            + (series > spans.size()
                ? " Only the first " + spans.size() + " series are drawn; paths.csv has them all."
                : ""));
  }

  /** Evenly spread, to the last. A plane skips the first, at which a state is often given. */
  private int[] nodes(Span span, boolean line) {
    int[] all = timeline.nodes(span);
    int count = Math.min(all.length, line ? MOST_TIMES : SNAPSHOTS + 1);
    return IntStream.range(line || count == 1 ? 0 : 1, count)
        .map(i -> all[(int) ((long) i * (all.length - 1) / Math.max(1, count - 1))])
        .toArray();
  }

  private Chart overTime(
      String title, Lattice lattice, Span span, IntFunction<double[]> at, Shades shades) {
    int[] nodes = nodes(span, true);
    int[] order = order(lattice, 0);
    double[][] values =
        Arrays.stream(nodes)
            .mapToObj(at)
            .map(all -> Arrays.stream(order).mapToDouble(i -> all[i]).toArray())
            .toArray(double[][]::new);
    List<Sighting> seen = seen(span, 1);
    return timeline
        .chart(title, "position", span)
        .heat(
            edges(Arrays.stream(nodes).mapToDouble(timeline::place).toArray()),
            edges(lattice, 0, order),
            values,
            shades)
        .points(
            seen.stream().mapToDouble(each -> timeline.place(each.node)).toArray(),
            along(seen, 0),
            SENSORS
                .size(seen.size() > 1000 ? 1.2 : 3)
                .label(seen.isEmpty() ? "" : SENSORS.label()));
  }

  private Chart snapshot(Lattice lattice, Span span, int node, double[] all, Shades shades) {
    int[] columns = order(lattice, 0);
    int[] rows = order(lattice, 1);
    double[][] values =
        Arrays.stream(columns)
            .mapToObj(column -> Arrays.stream(rows).mapToDouble(row -> all[column + row]).toArray())
            .toArray(double[][]::new);
    List<Sighting> seen =
        List.copyOf(
            seen(span, 2).stream()
                .collect(
                    Collectors.toMap(
                        each -> Arrays.toString(each.position),
                        each -> each,
                        (one, same) -> one,
                        LinkedHashMap::new))
                .values());
    Dataset data = result.study().dataset();
    return new Chart(
            data.timeName() + " = " + data.label(node),
            Axis.linear(label(lattice, 0)),
            Axis.linear(label(lattice, 1)))
        .note(span.name())
        .heat(edges(lattice, 0, columns), edges(lattice, 1, rows), values, shades)
        .points(
            along(seen, 0),
            along(seen, 1),
            SENSORS.label(seen.isEmpty() ? "" : "observed here, at some time"));
  }

  /** The ticks are positions, and not the index's own values. */
  private static String label(Lattice lattice, int axis) {
    return "position along " + lattice.axes().get(axis);
  }

  private List<Sighting> seen(Span span, int axes) {
    return sightings.stream()
        .filter(
            each ->
                each.node >= span.from() && each.node < span.to() && each.position.length == axes)
        .toList();
  }

  private static double[] along(List<Sighting> seen, int axis) {
    return seen.stream().mapToDouble(each -> each.position[axis]).toArray();
  }

  /** The members along one axis from the first corner, by their position on it. */
  private static int[] order(Lattice lattice, int axis) {
    int stride = axis + 1 < lattice.shape().size() ? lattice.shape().get(axis + 1) : 1;
    return IntStream.range(0, lattice.shape().get(axis))
        .mapToObj(i -> i * stride)
        .sorted(Comparator.comparingDouble(member -> lattice.positions()[member][axis]))
        .mapToInt(member -> member)
        .toArray();
  }

  private static double[] edges(Lattice lattice, int axis, int[] order) {
    return edges(
        Arrays.stream(order).mapToDouble(member -> lattice.positions()[member][axis]).toArray());
  }

  /** Halfway between some centres, and as far again beyond the outermost. */
  private static double[] edges(double[] centres) {
    int count = centres.length;
    double[] edges = new double[count + 1];
    IntStream.range(1, count).forEach(i -> edges[i] = (centres[i - 1] + centres[i]) / 2);
    edges[0] = count == 1 ? centres[0] - 0.5 : 2 * centres[0] - edges[1];
    edges[count] = 2 * centres[count - 1] - edges[count - 1];
    return edges;
  }
}
