package org.latentforce.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.statistics.Chains.Mixing;
import org.latentforce.internal.statistics.Summary;
import org.latentforce.internal.table.CsvOutput;

/** Writes summary.csv and paths.csv. */
public final class SummaryTables {
  /** The columns that {@link #add} fills. */
  public static final List<String> STATISTICS =
      List.of("mean", "sd", "q2.5", "q5", "q50", "q95", "q97.5");

  private static final int DIGITS = 6;

  private SummaryTables() {}

  /** Adds a summary to the row, with enough digits to keep its spread. */
  public static void add(CsvOutput csv, Summary summary) {
    int digits = Precision.digits(summary, DIGITS);
    csv.number(summary.mean(), digits).number(summary.sd(), DIGITS);
    csv.number(summary.q025(), digits).number(summary.q05(), digits).number(summary.q50(), digits);
    csv.number(summary.q95(), digits).number(summary.q975(), digits);
  }

  /** Writes a row for each scalar, and closes the stream. */
  public static void scalars(Result result, OutputStream out) throws IOException {
    List<Mixing> chains = result.diagnosis().mixing();
    List<SymbolicModel.Quantity> scalars = result.study().model().scalars();
    try (CsvOutput csv = new CsvOutput(out)) {
      csv.text("name").texts(STATISTICS);
      csv.texts(chains.isEmpty() ? List.of() : List.of("rhat", "ess_bulk", "ess_tail")).endRow();
      for (int i = 0; i < scalars.size(); i++) {
        add(csv.text(scalars.get(i).name()), result.marginals().scalar(i));
        if (!chains.isEmpty()) {
          Mixing mixing = chains.get(i);
          csv.number(mixing.rhat(), DIGITS);
          csv.number(mixing.essBulk(), DIGITS).number(mixing.essTail(), DIGITS);
        }
        csv.endRow();
      }
    }
  }

  /** Writes a row for each path and node, and closes the stream. */
  public static void paths(Result result, OutputStream out) throws IOException {
    Dataset data = result.study().dataset();
    List<SymbolicModel.Quantity> paths = result.study().model().paths();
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
