package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.latentforce.error.InputException;
import org.latentforce.internal.analysis.prediction.ExtendedDraws;
import org.latentforce.internal.analysis.prediction.Extender;
import org.latentforce.internal.analysis.prediction.Unknowns;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.stepper.CellFormulas;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.table.Table;

/**
 * The negative log predictive density (NLPD) of cells that a fit has not seen. Each cell is scored
 * by itself, as {@code −log mean p(y | draw)}. Lower is better.
 *
 * @param dataset the fit's, extended by the held-out rows
 * @param cells in the order of their nodes. Their rows count in the held-out table
 * @param scores one for each cell, in nats. Nobody changes them
 */
public record HeldOut(
    Dataset dataset, List<Reading> cells, double[] scores, List<String> warnings) {

  /** A score that rests on fewer effective draws than this is not to be trusted. */
  private static final double FEWEST_DRAWS = 10;

  /**
   * A mean over cells.
   *
   * @param standardError treats the cells as independent; NaN for a single cell
   */
  public record Estimate(double mean, double standardError, int cells) {
    static Estimate of(double[] values) {
      Summary summary = Summary.of(values);
      int count = values.length;
      return new Estimate(
          Arrays.stream(values).average().orElse(Double.NaN),
          count < 2 ? Double.NaN : summary.sd() / Math.sqrt(count),
          count);
    }
  }

  /**
   * Scores the observed cells of a table. Its rows may lie between the fit's nodes or after them.
   *
   * @param progress is told how many draws are done
   */
  public static HeldOut score(FittedDraws fit, Table table, Workers workers, IntConsumer progress) {
    Extension extension =
        Extender.refined(fit.study(), fit.draws(), fit.study().dataset().extend(table), workers);
    List<Reading> cells =
        extension.readings().stream().filter(cell -> !Double.isNaN(cell.value())).toList();
    if (cells.isEmpty()) {
      throw new InputException(
          "%s: there is nothing to score. Give values in a column that the model observes, such as %s."
              .formatted(
                  table.source(), Cells.quote(fit.study().model().observations().get(0).column())));
    }
    Rules rules = fit.study().plan().resolved().data().rules().forFurtherRows();
    Repeats.doubt(extension.dataset().mesh().readings(), cells, table, rules);
    ExtendedDraws draws = new ExtendedDraws(fit.draws(), extension);
    CellFormulas densities = CellFormulas.ofLogDensities(fit.study().plan().stepper().system());
    Mesh mesh = extension.dataset().mesh();

    LogSums sums = new LogSums(cells.size());
    Unknowns unknowns = new Unknowns(fit.draws().frame().model());
    draws.sweep(
        workers,
        cells.size(),
        (block, values) -> {
          CellFormulas.Runner runner = densities.runner(block.scalars());
          for (int i = 0; i < cells.size(); i++) {
            values.copy(i, runner.at(mesh, cells.get(i), block.states()), 0, 1);
            unknowns.inCell(block, cells.get(i), values, i);
          }
        },
        sums,
        progress);
    double[] scores = new double[cells.size()];
    Arrays.setAll(scores, i -> Math.log(draws.source().count()) - sums.logSum(i));
    List<String> warnings = new ArrayList<>(extension.warnings());
    warnings.addAll(draws.source().warnings());
    draws
        .losses()
        .ifPresent(
            text ->
                warnings.add(
                    text
                        + " They count in every score, and give no probability to a value that they cannot reach."));
    int[] thin =
        IntStream.range(0, cells.size()).filter(i -> sums.effective(i) < FEWEST_DRAWS).toArray();
    if (thin.length > 0) {
      warnings.add(
          "The scores of %s cells, such as one at %s, rest on very few draws and are probably too high. They are outliers, or the observation noise is small beside the forecast's spread. Use more draws."
              .formatted(thin.length, table.place(cells.get(thin[0]).row())));
    }
    return new HeldOut(extension.dataset(), cells, scores, List.copyOf(warnings));
  }

  /** The mean over all cells. */
  public Estimate nlpd() {
    return Estimate.of(scores);
  }

  /** The mean over one observed column. */
  public Estimate nlpd(int observation) {
    return Estimate.of(
        IntStream.range(0, scores.length)
            .filter(i -> cells.get(i).observation() == observation)
            .mapToDouble(i -> scores[i])
            .toArray());
  }

  /** This NLPD less another's on the same cells, with the standard error of the pairs. */
  public Estimate minus(HeldOut other) {
    return Estimate.of(
        IntStream.range(0, scores.length).mapToDouble(i -> scores[i] - other.scores[i]).toArray());
  }
}
