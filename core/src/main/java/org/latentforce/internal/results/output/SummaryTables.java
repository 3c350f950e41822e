package org.latentforce.internal.results.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.SeriesDraws;
import org.latentforce.internal.engine.statistics.Chains;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.CsvOutput;

/** Writes summary.csv, series.csv and paths.csv. */
public final class SummaryTables {
  /** The columns that {@link #add} fills. */
  public static final List<String> STATISTICS =
      List.of("mean", "sd", "q2.5", "q5", "q50", "q95", "q97.5");

  private static final List<String> MIXING = List.of("rhat", "ess_bulk", "ess_tail");
  private static final int DIGITS = 6;

  private SummaryTables() {}

  /** Adds a summary to the row, with enough digits to keep its spread. */
  public static void add(CsvOutput csv, Summary summary) {
    add(csv, summary, "NaN");
  }

  /** The same, with some text in place of each figure that is NaN. */
  static void add(CsvOutput csv, Summary summary, String unknown) {
    int digits = Precision.digits(summary, DIGITS);
    ObjIntConsumer<Double> figure =
        (value, own) -> {
          if (value.isNaN()) {
            csv.text(unknown);
          } else {
            csv.number(value, own);
          }
        };
    figure.accept(summary.mean(), digits);
    figure.accept(summary.sd(), DIGITS);
    List.of(summary.q025(), summary.q05(), summary.q50(), summary.q95(), summary.q975())
        .forEach(quantile -> figure.accept(quantile, digits));
  }

  private static void add(CsvOutput csv, Mixing mixing) {
    csv.number(mixing.rhat(), DIGITS)
        .number(mixing.essBulk(), DIGITS)
        .number(mixing.essTail(), DIGITS);
  }

  /**
   * Writes a row for each series and each quantity that it has one value of, and closes the stream.
   */
  static void series(Result result, Workers workers, OutputStream out) throws IOException {
    SymbolicModel model = result.study().model();
    List<String> names = result.study().dataset().seriesNames();
    boolean mixes = !result.diagnosis().mixing().isEmpty();
    int count = result.posterior().origin().chains();
    Chains chains = mixes ? new Chains(count, result.posterior().count() / count) : null;
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").texts(STATISTICS).texts(mixes ? MIXING : List.of()).text("series").endRow();
      for (int path = model.curves().size(); path < model.paths().size(); path++) {
        double[][] draws = mixes ? SeriesDraws.of(result.draws(), path, workers) : new double[0][];
        for (int series = 0; series < names.size(); series++) {
          add(csv.text(model.paths().get(path).name()), result.marginals().inSeries(path, series));
          if (chains != null) {
            add(csv, chains.diagnose(draws[series]));
          }
          csv.text(names.get(series)).endRow();
        }
      }
    }
  }

  /** Writes a row for each scalar, and closes the stream. */
  public static void scalars(Result result, OutputStream out) throws IOException {
    List<Mixing> chains = result.diagnosis().mixing();
    List<SymbolicModel.Quantity> scalars = result.study().model().scalars();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").texts(STATISTICS).texts(chains.isEmpty() ? List.of() : MIXING).endRow();
      for (int i = 0; i < scalars.size(); i++) {
        add(csv.text(scalars.get(i).name()), result.marginals().scalar(i));
        if (!chains.isEmpty()) {
          add(csv, chains.get(i));
        }
        csv.endRow();
      }
    }
  }

  /** Writes a row for each path and node, and closes the stream. */
  public static void paths(Result result, OutputStream out) throws IOException {
    Dataset data = result.study().dataset();
    List<SymbolicModel.Quantity> paths = result.study().model().curves();
    int[] shown = data.mesh().shown();
    List<String> times = Arrays.stream(shown).mapToObj(data::label).toList();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").text("time").texts(STATISTICS);
      csv.texts(data.hasSeries() ? List.of("series") : List.of()).endRow();
      for (int i = 0; i < paths.size(); i++) {
        for (int point = 0; point < shown.length; point++) {
          int node = shown[point];
          add(
              csv.text(paths.get(i).name()).text(times.get(point)),
              result.marginals().path(i, node));
          if (data.hasSeries()) {
            csv.text(data.seriesNames().get(data.series(node)));
          }
          csv.endRow();
        }
      }
    }
  }
}
