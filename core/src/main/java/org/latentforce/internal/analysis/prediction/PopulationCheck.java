package org.latentforce.internal.analysis.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.CellSampler;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.PredictiveCheck;
import org.latentforce.internal.engine.statistics.Circle;
import org.latentforce.internal.engine.statistics.NonFinite;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;

/**
 * One observation's quantiles across the series, in bins of time, beside those of studies that are
 * drawn afresh from the fitted population. Unlike a {@link PredictiveCheck}, it lets no series keep
 * what its own data says of it.
 *
 * @param times of its cells, each since its series' first node
 */
public record PopulationCheck(int observation, double[] times, double[] values, List<Bin> bins) {
  /** The quantiles that are compared. */
  public static final List<Double> LEVELS = List.of(0.1, 0.5, 0.9);

  private static final int STUDIES = 256;
  private static final int MOST_CELLS = 5000;
  private static final int MOST_BINS = 10;

  /** With fewer cells, a bin's outer quantiles are its extremes. */
  private static final int LEAST_IN_A_BIN = 16;

  /**
   * Some cells that are near in time.
   *
   * @param observed the data's quantile at each level
   * @param drawn that quantile over the studies
   */
  public record Bin(double time, double[] observed, List<Summary> drawn) {}

  /**
   * One for each observation that has enough cells. Of very many series, an even spread stands for
   * all.
   */
  public static List<PopulationCheck> of(Draws whole, Workers workers) {
    Draws draws = whole.atEnds().thinned(STUDIES);
    Mesh mesh = draws.frame().mesh();
    int[] series =
        Draws.evenly(
            mesh.series(),
            (int) Math.max(1, (long) mesh.series() * MOST_CELLS / mesh.readings().size()));
    List<Reading> cells =
        mesh.readings().stream()
            .filter(cell -> Arrays.binarySearch(series, mesh.seriesOf(cell.node())) >= 0)
            .toList();
    double[][] replicas = replicas(draws, series, cells, workers);
    ToDoubleFunction<Reading> time =
        cell ->
            mesh.times()[cell.node()]
                - mesh.times()[mesh.seriesStarts()[mesh.seriesOf(cell.node())]];
    List<PopulationCheck> checks = new ArrayList<>();
    for (int i = 0; i < draws.frame().model().observations().size(); i++) {
      int observation = i;
      List<Integer> own =
          IntStream.range(0, cells.size())
              .filter(k -> cells.get(k).observation() == observation)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> time.applyAsDouble(cells.get(k))))
              .toList();
      double[] times = own.stream().map(cells::get).mapToDouble(time).toArray();
      double[] values = own.stream().map(cells::get).mapToDouble(Reading::value).toArray();
      if (own.size() >= LEAST_IN_A_BIN) {
        Optional<Circle> circle =
            Circle.of(draws.frame().model().observations().get(i).distribution().period());
        checks.add(
            new PopulationCheck(
                i,
                times,
                values,
                bins(
                    times,
                    values,
                    own.stream()
                        .map(k -> replicas[k])
                        .collect(Collectors.toCollection(ArrayList::new)),
                    draws.count(),
                    circle)));
      }
    }
    return checks;
  }

  /** Returns {@code [cell][study]}. */
  private static double[][] replicas(
      Draws draws, int[] series, List<Reading> cells, Workers workers) {
    Stepper stepper = draws.frame().stepper();
    Mesh mesh = draws.frame().mesh();
    double[][] replicas = new double[cells.size()][Lanes.blocksFor(draws.count()) * Backend.BLOCK];
    draws.visit(
        workers,
        block -> {
          Seeds seeds = draws.frame().seeds().child("population").child(block.index());
          JointPaths states = JointPaths.dense(mesh.nodes(), stepper.dimension(), Backend.BLOCK);
          Stepper.Walker walker = stepper.walker(block.scalars());
          Arrays.stream(series)
              .forEach(each -> walker.drawSeries(mesh, each, states, seeds, node -> {}));
          CellFormulas.Runner runner = stepper.arguments().runner(block.scalars());
          CellSampler sampler = new CellSampler(stepper.model(), seeds);
          for (int i = 0; i < replicas.length; i++) {
            sampler.sample(mesh, cells.get(i), runner, states, replicas[i], block.index());
          }
        });
    return replicas;
  }

  /** Cells at one time share a bin. Angles are moved into the turn around their bin's data. */
  private static List<Bin> bins(
      double[] times,
      double[] values,
      List<double[]> replicas,
      int studies,
      Optional<Circle> circle) {
    int size = Math.max(LEAST_IN_A_BIN, times.length / MOST_BINS);
    List<Bin> bins = new ArrayList<>();
    for (int from = 0, to; from < times.length; from = to) {
      to = from + size;
      while (to < times.length && (times[to] == times[to - 1] || times.length - to < size)) {
        to++;
      }
      List<double[]> own = replicas.subList(from, to);
      if (circle.isPresent()) {
        double[] seen = Arrays.copyOfRange(values, from, to);
        double centre = circle.get().centre(seen, Double.NaN);
        System.arraycopy(circle.get().around(centre, seen), 0, values, from, seen.length);
        own.replaceAll(cell -> circle.get().around(centre, cell));
      }
      List<double[]> drawn =
          IntStream.range(0, studies)
              .mapToObj(study -> quantiles(own.stream().mapToDouble(cell -> cell[study])))
              .toList();
      bins.add(
          new Bin(
              times[(from + to) / 2],
              quantiles(Arrays.stream(values, from, to)),
              IntStream.range(0, LEVELS.size())
                  .mapToObj(
                      level ->
                          NonFinite.summary(
                              drawn.stream().mapToDouble(each -> each[level]).toArray()))
                  .toList()));
    }
    return bins;
  }

  private static double[] quantiles(DoubleStream values) {
    double[] all = values.toArray();
    return LEVELS.stream().mapToDouble(level -> NonFinite.quantile(all, level)).toArray();
  }
}
