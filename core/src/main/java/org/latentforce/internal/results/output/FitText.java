package org.latentforce.internal.results.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.table.Digits;
import org.latentforce.internal.model.table.TextTable;

/** A finished fit in a few lines of plain text. */
public final class FitText {
  /** A longer table would scroll the terminal for nothing. */
  private static final int MOST_ROWS = 100;

  /** In nats. A log evidence that is less sure than this could mislead a comparison. */
  private static final double ROUGH_EVIDENCE = 0.5;

  private FitText() {}

  /** The parameters, the main figures and the verdict. */
  public static String of(Result result) {
    List<String> lines = new ArrayList<>();
    int scalars = result.study().model().scalars().size();
    if (scalars > 0) {
      lines.add(parameters(result).toString());
      if (scalars > MOST_ROWS) {
        lines.add("... and " + (scalars - MOST_ROWS) + " more in summary.csv");
      }
      lines.add("");
    }
    if (!result.study().model().effects().isEmpty()) {
      lines.add(
          "Each series has its own "
              + result.study().model().perSeries().stream()
                  .map(SymbolicModel.Quantity::name)
                  .collect(Collectors.joining(", "))
              + ": see series.csv.");
    }
    lines.add(figures(result.diagnosis(), result.posterior().origin()));
    lines.add(
        !result.verdict().reliable()
            ? "Do not trust this fit. The warnings say why, and what to do."
            : result.verdict().warnings().isEmpty()
                ? "This fit passed every check."
                : "This fit can be used, but read the warnings.");
    return String.join("\n", lines);
  }

  private static TextTable parameters(Result result) {
    List<Mixing> chains = result.diagnosis().mixing();
    List<String> header = new ArrayList<>(List.of("", "mean", "sd", "2.5%", "50%", "97.5%"));
    if (!chains.isEmpty()) {
      header.addAll(List.of("R-hat", "ESS"));
    }
    TextTable table = new TextTable(header);
    List<SymbolicModel.Quantity> scalars = result.study().model().scalars();
    for (int i = 0; i < Math.min(MOST_ROWS, scalars.size()); i++) {
      Summary s = result.marginals().scalar(i);
      List<String> row = new ArrayList<>(List.of(scalars.get(i).name()));
      for (double value : new double[] {s.mean(), s.sd(), s.q025(), s.q50(), s.q975()}) {
        row.add(rounded(value, Precision.spread(s)));
      }
      if (!chains.isEmpty()) {
        row.add(TextTable.fixed(chains.get(i).rhat(), 3));
        row.add(TextTable.fixed(chains.get(i).essBulk(), 0));
      }
      table.add(row);
    }
    return table;
  }

  /** A row's numbers all end at the second digit of its spread, unless that would hide one. */
  private static String rounded(double value, double spread) {
    int decimals = 1 - (int) Math.floor(Math.log10(spread));
    double size = Math.abs(value);
    if (!(spread > 0 && spread < 1e6 && decimals <= 6 && size < 1e15 && size > spread / 100)) {
      return Digits.significant(value, spread > 0 ? Precision.digits(size, spread, 2) : 6);
    }
    return TextTable.fixed(value, Math.max(0, decimals));
  }

  private static String figures(Diagnosis measured, Origin origin) {
    String text =
        "Log evidence "
            + TextTable.fixed(measured.evidence().log(), 2)
            + (measured.evidence().error() > ROUGH_EVIDENCE
                ? " +/- " + TextTable.fixed(measured.evidence().error(), 1)
                : "")
            + ", ELBO "
            + TextTable.fixed(measured.weights().elbo(), 2)
            + ", Pareto k "
            + TextTable.fixed(
                Double.isFinite(measured.weights().paretoK())
                    ? measured.weights().paretoK()
                    : Double.POSITIVE_INFINITY,
                2)
            + ", after "
            + TextTable.count(measured.elboTrace().length, "training step")
            + ".";
    String exact =
        measured
            .find(Measurement.EffectiveDraws.class)
            .map(
                draws ->
                    "\nThe draws are from %s. They are worth at least %s independent ones."
                        .formatted(origin.words(), draws.least()))
            .orElse("");
    String divergences =
        measured
            .find(Measurement.Trajectories.class)
            .map(each -> ", " + TextTable.count(each.divergences(), "divergence"))
            .orElse("");
    return text
        + measured
            .find(Measurement.Mixed.class)
            .map(
                chains ->
                    "\n%s: largest R-hat %s, least bulk ESS %s%s."
                        .formatted(
                            origin.sampler(),
                            TextTable.fixed(chains.maxRhat(), 3),
                            TextTable.fixed(chains.minEssBulk(), 0),
                            divergences))
            .orElse(exact);
  }
}
