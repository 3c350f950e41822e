package org.latentforce.internal.results.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.posterior.SeriesDraws;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;

/** A fit's draws as Stan CSV, one file a chain. Independent draws count as one chain. */
public final class DrawFiles {
  /** Paths are left out if all their draws come to more numbers than this. */
  public static final long MOST_PATH_VALUES = 10_000_000;

  /** The same for the values of each series, which people want more: five for each of 1,000. */
  private static final long MOST_SERIES_VALUES = 20_000_000;

  private static final int PATH_DIGITS = 7;

  /** A path gets more digits if its narrowest spread would have fewer than these. */
  private static final int SPREAD_DIGITS = 4;

  private final Result result;
  private final List<StanCsv.Column> columns = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();

  /** A loaded fit sweeps over its draws again, since only their joint states were saved. */
  public DrawFiles(Result result, Workers workers) {
    this.result = result;
    SymbolicModel model = result.study().model();
    int[] shown = result.study().dataset().mesh().shown();
    boolean withPaths =
        (long) model.paths().size() * shown.length * result.posterior().count() <= MOST_PATH_VALUES
            && result.draws().count() == result.posterior().count();
    Marginals marginals =
        withPaths && !result.marginals().keepsPathDraws()
            ? Posterior.marginalsOf(result.draws(), workers)
            : result.marginals();
    for (int i = 0; i < model.scalars().size(); i++) {
      columns.add(StanCsv.Column.scalar(model.scalars().get(i).name()));
      values.add(marginals.scalarDraws(i));
    }
    int series = result.study().dataset().mesh().series();
    if ((long) model.perSeries().size() * series * result.posterior().count()
        <= MOST_SERIES_VALUES) {
      for (int i = model.curves().size(); i < model.paths().size(); i++) {
        columns.add(new StanCsv.Column(model.paths().get(i).name(), series));
        values.addAll(List.of(SeriesDraws.of(result.draws(), i, workers)));
      }
    }
    for (int i = 0; withPaths && i < model.curves().size(); i++) {
      int digits = PATH_DIGITS;
      for (int node : shown) {
        values.add(marginals.pathDraws(i, node));
        Summary summary = marginals.path(i, node);
        if (summary.sd() > 0) {
          digits = Math.max(digits, Precision.digits(summary, SPREAD_DIGITS));
        }
      }
      columns.add(
          new StanCsv.Column(
              model.paths().get(i).name(), shown.length, Math.min(digits, Precision.CLEAN)));
    }
  }

  public int chains() {
    return result.posterior().origin().chains();
  }

  /** Writes one chain, counted from zero. Threads may write different chains at once. */
  public void write(int chain, OutputStream out) throws IOException {
    Posterior posterior = result.posterior();
    int length = posterior.count() / chains();
    double[][] notes =
        StanCsv.samplerColumns(posterior.origin()).stream()
            .map(name -> posterior.noted(name).orElseThrow())
            .toArray(double[][]::new);
    OptionalDouble stepSize =
        posterior.noted("stepsize__").stream()
            .mapToDouble(steps -> steps[chain * length])
            .findAny();
    StanCsv csv =
        new StanCsv(
            out,
            new StanCsv.Header(
                chain + 1, length, result.study().settings().seed(), posterior.origin(), stepSize),
            columns);
    double[] report = new double[notes.length];
    double[] row = new double[values.size()];
    for (int draw = chain * length; draw < (chain + 1) * length; draw++) {
      for (int column = 0; column < report.length; column++) {
        report[column] = notes[column][draw];
      }
      for (int column = 0; column < row.length; column++) {
        row[column] = values.get(column)[draw];
      }
      csv.write(report, row);
    }
    csv.finish(0, 0);
  }
}
