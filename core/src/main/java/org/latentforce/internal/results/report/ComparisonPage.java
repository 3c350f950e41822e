package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.latentforce.internal.analysis.comparison.Contender;
import org.latentforce.internal.analysis.comparison.Ranking;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** The page that sets a model's variants side by side. */
public final class ComparisonPage {
  public static final String PAGE = "comparison.html";

  /** The names that its files can have, as globs. */
  public static final List<String> NAMES = List.of(PAGE, FigureNames.FOLDER + "comparison-*.svg");

  /** More bands than this, one over another, cannot be told apart. */
  private static final int MOST_BANDS = 3;

  /** Each is drawn for every series, so more would bury the forces. */
  private static final int MOST_PATHS = 12;

  /**
   * A variant that is drawn. Its timeline may have other nodes and another origin than the first's.
   */
  private record Layer(String name, Result result, Timeline timeline, Colour colour) {}

  private final Page page;
  private final List<Layer> layers = new ArrayList<>();

  private ComparisonPage(Page page) {
    this.page = page;
  }

  /**
   * The text of the page and of each figure, by name within an output folder.
   *
   * @param fits by the name of their variant. There is at least one
   */
  public static Map<String, String> files(Ranking ranking, Map<String, Result> fits) {
    List<Contender> fitted = ranking.variants().stream().filter(Contender::isFitted).toList();
    Result first = Objects.requireNonNull(fits.get(fitted.get(0).name()));
    Page page =
        new Page(
            "Variants of " + first.study().plan().source().name(),
            Numbers.count(ranking.variants().size(), "variant")
                + " · "
                + Numbers.count(fitted.get(0).cells().length, "observation"));
    ComparisonPage writer = new ComparisonPage(page);
    for (Contender each : fitted.subList(0, Math.min(fitted.size(), Colour.values().length))) {
      Result result = Objects.requireNonNull(fits.get(each.name()));
      writer.layers.add(
          new Layer(each.name(), result, new Timeline(result), Colour.of(writer.layers.size())));
    }
    page.verdict(ranking.isComplete(), ranking.headline(), "", ranking.findings());
    writer.writeRanking(ranking);
    String rest =
        fitted.size() > writer.layers.size()
            ? " Only the first " + writer.layers.size() + " variants are drawn."
            : "";
    writer.writePaths("forces", "Forces", Quantity.Kind.FORCE, rest);
    writer.writePaths("states", "States", Quantity.Kind.STATE, rest);
    writer.writeParameters(fitted);
    return page.files(PAGE);
  }

  private void writeRanking(Ranking ranking) {
    page.section("ranking", "Ranking");
    List<List<String>> rows = ranking.table();
    page.table(
        "numbers",
        rows.get(0),
        rows.stream()
            .skip(1)
            .map(
                row ->
                    Stream.concat(
                            row.stream().limit(2),
                            row.stream().skip(2).map(cell -> cell.replace('-', '−')))
                        .toList())
            .toList());
    page.note(
        "All are log probabilities, and higher is better. The evidence is that of all the data, so it depends on the priors, and its error is only that of its computation. Leave-one-out predicts each cell from the others, and the forecasts predict the later cells from the earlier. Their errors are those of having only this much data. A gap tells two variants apart only if it is beyond its error and over a few nats.");
    List<List<String>> doubts =
        ranking.variants().stream()
            .filter(each -> !each.warnings().isEmpty())
            .map(each -> List.of(each.name(), String.join("\n", each.warnings())))
            .toList();
    if (!doubts.isEmpty()) {
      page.heading("Warnings");
      page.table("facts", List.of(), doubts);
    }
  }

  private void writePaths(String id, String heading, Quantity.Kind kind, String remark) {
    List<String> names =
        layers.stream()
            .flatMap(layer -> layer.result.study().model().curves().stream())
            .filter(
                each ->
                    each.kind() == kind
                        && layers.stream()
                            .noneMatch(
                                layer -> layer.result.study().model().space().crowds(each.name())))
            .map(Quantity::name)
            .distinct()
            .toList();
    if (names.isEmpty()) {
      return;
    }
    Timeline main = layers.get(0).timeline;
    List<Plot> plots =
        names.stream()
            .limit(MOST_PATHS)
            .map(
                name ->
                    new Plot(
                        "comparison-" + name,
                        name + " under each variant",
                        main.spans().stream().map(span -> chart(name, span)).toList()))
            .toList();
    page.section(id, heading);
    page.figure(
        main.size(plots.size(), main.spans()),
        plots,
        "Each variant's median, with a 95% band for the first "
            + Math.min(MOST_BANDS, layers.size())
            + " by evidence. A dashed line is a variant in which it does not vary in time."
            + remark
            + (names.size() > MOST_PATHS
                ? " Only the first " + MOST_PATHS + " of " + names.size() + " are drawn."
                : "")
            + main.remark(main.spans()).replace("paths.csv has", "each variant's paths.csv has"));
  }

  private Chart chart(String name, Timeline.Span span) {
    Chart chart = layers.get(0).timeline.chart(name, "", span);
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      SymbolicModel model = layer.result.study().model();
      // The others are drawn over the first, and would hide it where they agree.
      Style line = Style.line(layer.colour).size(i == 0 ? 3 : 1.4).label(layer.name);
      int path = model.paths().stream().map(Quantity::name).toList().indexOf(name);
      int scalar = model.scalars().stream().map(Quantity::name).toList().indexOf(name);
      if (path >= 0) {
        Layer main = layers.get(0);
        int[] nodes = layer.timeline.nodesLike(main.timeline, span);
        double[] x =
            Arrays.stream(nodes)
                .mapToDouble(node -> layer.timeline.placeOn(main.timeline, node))
                .toArray();
        Function<ToDoubleFunction<Summary>, double[]> curve =
            quantile ->
                Arrays.stream(nodes)
                    .mapToObj(node -> layer.result.marginals().path(path, node))
                    .mapToDouble(quantile)
                    .toArray();
        if (i < MOST_BANDS) {
          chart.band(
              x,
              curve.apply(Summary::q025),
              curve.apply(Summary::q975),
              Style.fill(layer.colour).opacity(0.14));
        }
        chart.line(x, curve.apply(Summary::q50), line);
      } else if (scalar >= 0) {
        chart.level(layer.result.marginals().scalar(scalar).q50(), line.withDashes());
      }
    }
    return chart;
  }

  private void writeParameters(List<Contender> fitted) {
    List<String> names =
        fitted.stream()
            .flatMap(each -> each.outcome().scalars().keySet().stream())
            .distinct()
            .limit(Timeline.MOST_PANELS)
            .toList();
    if (names.isEmpty()) {
      return;
    }
    page.section("parameters", "Parameters");
    page.table(
        "numbers",
        Stream.concat(Stream.of(""), fitted.stream().map(Contender::name)).toList(),
        names.stream()
            .map(
                name ->
                    Stream.concat(
                            Stream.of(name),
                            fitted.stream()
                                .map(
                                    each ->
                                        Optional.ofNullable(each.outcome().scalars().get(name))
                                            .map(ComparisonPage::interval)
                                            .orElse("")))
                        .toList())
            .toList());
    page.note(
        "The median, and the central 95% interval. Each variant's folder has its whole report.");
  }

  private static String interval(Summary draws) {
    double spread = (draws.q975() - draws.q025()) / 4;
    String median = Numbers.beside(draws.q50(), spread);
    return spread == 0
        ? median
        : "%s (%s to %s)"
            .formatted(
                median, Numbers.beside(draws.q025(), spread), Numbers.beside(draws.q975(), spread));
  }
}
