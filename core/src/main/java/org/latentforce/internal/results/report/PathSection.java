package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;
import org.latentforce.internal.results.report.Timeline.Span;

/** Each force, state and definition over time. */
final class PathSection {
  private static final int SAMPLES = 4;

  /** Over more nodes than this, sample paths would merge into a second, misleading band. */
  static final int CROWDED = 3000;

  private static final List<Colour> DATA =
      List.of(Colour.BLACK, Colour.VERMILION, Colour.GREEN, Colour.PURPLE);

  private final Result result;
  private final Timeline timeline;
  private final List<Quantity> paths;

  /** Those that would have a panel, if there were room for all. */
  private final int[] drawn;

  private final Jumps jumps;

  /** By path, sample and node. */
  private final double[][][] samples;

  PathSection(Result result, Timeline timeline, Workers workers) {
    this.result = result;
    this.timeline = timeline;
    SymbolicModel model = result.study().model();
    paths = model.curves();
    drawn =
        IntStream.range(0, paths.size())
            .filter(path -> !model.space().crowds(paths.get(path).name()))
            .toArray();
    Draws few = result.draws().thinned(SAMPLES);
    int nodes = timeline.series().get(timeline.series().size() - 1).to();
    jumps =
        new Jumps(
            result,
            Arrays.stream(drawn).limit(Timeline.MOST_PANELS).max().orElse(-1) + 1,
            nodes,
            workers);
    samples = new double[paths.size()][0][];
    Arrays.stream(drawn)
        .limit(Timeline.MOST_PANELS)
        .forEach(path -> samples[path] = new double[few.count()][nodes]);
    few.visit(workers, block -> keep(few.frame(), block, nodes));
  }

  void write(Page page) {
    if (paths.isEmpty()) {
      return;
    }
    page.section("paths", "Forces and states");
    Centring centring = new Centring(result);
    List<Plot> forces = new ArrayList<>();
    List<Plot> others = new ArrayList<>();
    for (int path : Arrays.copyOf(drawn, Math.min(drawn.length, Timeline.MOST_PANELS))) {
      Quantity quantity = paths.get(path);
      List<Integer> columns = centring.on(path, timeline);
      List<Chart> charts = new ArrayList<>();
      for (Span span : timeline.spans()) {
        charts.add(chart(path, span, columns));
      }
      (quantity.kind() == Quantity.Kind.FORCE ? forces : others)
          .add(new Plot("path-" + quantity.name(), "Posterior of " + quantity.name(), charts));
    }
    String band =
        ". At each time the band holds 95% of the posterior, without observation noise."
            + timeline.remark(timeline.spans());
    page.figure(
        timeline.size(forces.size(), timeline.spans()), forces, "The unknown forces" + band);
    page.figure(
        timeline.size(others.size(), timeline.spans()),
        others,
        "The states and definitions" + band);
    if (drawn.length < paths.size()) {
      page.note("Three positions stand for each quantity in space; paths.csv has them all.");
    }
    if (drawn.length > Timeline.MOST_PANELS) {
      page.note(
          "Only the first "
              + Timeline.MOST_PANELS
              + " of "
              + drawn.length
              + " paths are drawn; paths.csv has them all.");
    }
  }

  private Chart chart(int path, Span span, List<Integer> columns) {
    Quantity quantity = paths.get(path);
    int[] nodes = jumps.with(timeline.nodes(span));
    double[] x = Arrays.stream(nodes).mapToDouble(timeline::place).toArray();
    double[] lower = curve(path, nodes, Summary::q025);
    double[] median = curve(path, nodes, Summary::q50);
    double[] upper = curve(path, nodes, Summary::q975);
    Chart chart = timeline.chart(quantity.name(), "", span);
    // A small panel needs all its width for the series' name.
    if (timeline.size(1, timeline.spans()) != Size.QUARTER) {
      chart.note(quantity.kind().name().toLowerCase(Locale.ROOT));
    }
    References.of(result, quantity.name()).forEach(level -> chart.level(level, References.STYLE));
    boolean crowded = x.length > CROWDED;
    if (crowded) {
      addData(chart, path, span, columns);
    }
    chart.band(x, lower, upper, Style.fill(Colour.BLUE).label("95% band"));
    Style thin = Style.line(Colour.BLUE).size(0.7).opacity(0.55).unfitted().label("sample paths");
    for (int i = 0; i < samples[path].length && !crowded; i++) {
      double[] sample = samples[path][i];
      chart.line(x, Arrays.stream(nodes).mapToDouble(node -> sample[node]).toArray(), thin);
    }
    chart.line(x, median, Style.line(Colour.BLUE).size(x.length > 500 ? 1.2 : 2).label("median"));
    if (!crowded) {
      addData(chart, path, span, columns);
    }
    return chart;
  }

  private double[] curve(int path, int[] nodes, ToDoubleFunction<Summary> quantile) {
    Mesh mesh = result.study().dataset().mesh();
    return Arrays.stream(nodes)
        .mapToDouble(
            node ->
                quantile.applyAsDouble(result.marginals().path(path, node))
                    + jumps.change(path, node, mesh.shown()[mesh.point(node)], quantile))
        .toArray();
  }

  private void addData(Chart chart, int path, Span span, List<Integer> columns) {
    for (int i = 0; i < columns.size(); i++) {
      String name = result.study().model().observations().get(columns.get(i)).name();
      String label = columns.size() == 1 ? "data" : "data: " + name;
      timeline.addData(
          chart,
          columns.get(i),
          span,
          DATA.get(i % DATA.size()),
          label,
          cell -> height(cell, path));
    }
  }

  /** An angle is drawn in the turn that its path has come to. */
  private double height(Reading cell, int path) {
    double period =
        result
            .study()
            .model()
            .observations()
            .get(cell.observation())
            .distribution()
            .period()
            .orElse(0);
    double median = result.marginals().path(path, cell.node()).q50();
    return period > 0 ? median + Math.IEEEremainder(cell.value() - median, period) : cell.value();
  }

  private void keep(Frame frame, DrawBlock block, int nodes) {
    Formulas.Runner report = frame.stepper().paths().runner(block.scalars());
    Lanes values = Lanes.block(frame.model().paths().size());
    for (int node = 0; samples.length > 0 && node < nodes; node++) {
      report.at(frame.mesh(), node, block.states()).run(values.values(), 0);
      for (int path = 0; path < samples.length; path++) {
        for (int sample = 0; sample < samples[path].length; sample++) {
          samples[path][sample][node] = values.get(path, sample);
        }
      }
    }
  }
}
