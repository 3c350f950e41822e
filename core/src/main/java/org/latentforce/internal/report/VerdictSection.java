package org.latentforce.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.diagnostics.Diagnosis;
import org.latentforce.internal.fit.Result;
import org.latentforce.internal.statistics.Psis;

/** Whether the fit can be trusted, and the measurements behind that. */
final class VerdictSection {
  /** Below this, what the weights say of the approximation's error is itself unsound. */
  private static final double USABLE_SIZE = 100;

  private VerdictSection() {}

  static void write(Page page, Result result) {
    boolean reliable = result.verdict().reliable();
    List<String> warnings = result.warnings();
    page.section("verdict", "Verdict");
    page.verdict(
        reliable,
        !reliable
            ? "Do not rely on this fit yet."
            : warnings.isEmpty()
                ? "This fit can be trusted."
                : "This fit can be trusted, with notes.",
        reliable
            ? "The inference passed its checks. Whether the model suits the data is a separate question: see the predictive checks."
            : "The inference failed a check, so the figures and tables below may be wrong.",
        warnings);
    page.note("The table: " + String.join(", ", result.study().dataset().census().words()) + ".");
  }

  static void writeMeasurements(Page page, Result result) {
    Diagnosis measured = result.diagnosis();
    page.section("inference", "Checks of the inference");
    List<List<String>> rows = new ArrayList<>();
    if (measured.has("gradients_per_draw")) {
      addChains(rows, measured);
    }
    if (measured.has("effective_draws")) {
      rows.add(
          List.of(
              "Least effective size",
              Numbers.count(Math.round(measured.number("effective_draws"))),
              "How many independent draws the sample is worth, for its worst quantity. 500 is enough."));
    }
    addApproximation(rows, measured, result.posterior().origin().exact());
    if (measured.has("moved_max_shift")) {
      addErrors(rows, measured, "moved", "moves under the exact posterior");
    } else if (measured.has("reweighted_max_shift")
        && measured.number("importance_ess") >= USABLE_SIZE) {
      addErrors(rows, measured, "reweighted", "the importance weights");
    }
    if (!result.study().model().states().isEmpty()) {
      rows.add(
          List.of(
              "Mesh error",
              Numbers.fixed(measured.number("mesh_error"), 2) + " sd",
              "How far halving the step moves a state, in posterior standard deviations."));
    }
    page.table("checks", List.of(), rows);

    List<List<String>> steps = measured.rows("steps", "name", "why", "outcome");
    if (!steps.isEmpty()) {
      page.heading("What was run, and why");
      page.steps(IntStream.range(0, steps.size()).mapToObj(i -> sentences(steps, i)).toList());
    }
  }

  /** A reason that is the outcome of the step before is not said twice. */
  private static String sentences(List<List<String>> steps, int index) {
    List<String> step = steps.get(index);
    boolean said = index > 0 && step.get(1).equals(steps.get(index - 1).get(2));
    return title(step.get(0))
        + ". "
        + (said ? "" : "Reason: " + step.get(1) + " ")
        + "Result: "
        + step.get(2);
  }

  private static String title(String key) {
    return key.equals("nuts")
        ? "NUTS"
        : Character.toUpperCase(key.charAt(0)) + key.substring(1).replace('_', ' ');
  }

  private static void addErrors(
      List<List<String>> rows, Diagnosis measured, String prefix, String witness) {
    rows.add(
        List.of(
            "Worst centre",
            Numbers.fixed(measured.number(prefix + "_max_shift"), 2) + " sd out",
            "In posterior standard deviations, by " + witness + "."));
    rows.add(
        List.of(
            "Narrowest interval",
            Numbers.percent(measured.number(prefix + "_min_width")) + " of its width",
            "How much of its true width the most over-confident interval has, by "
                + witness
                + "."));
  }

  private static void addChains(List<List<String>> rows, Diagnosis measured) {
    rows.add(
        List.of(
            "Largest R-hat",
            Numbers.fixed(measured.number("max_rhat"), 3),
            "Whether the chains agree. It should be 1.01 or less, or a little more for the worst of hundreds."));
    rows.add(
        List.of(
            "Least effective size",
            Numbers.fixed(measured.number("min_ess_bulk"), 0)
                + " bulk, "
                + Numbers.fixed(measured.number("min_ess_tail"), 0)
                + " tail",
            "How many independent draws the chains are worth. 400 is enough for most uses."));
    rows.add(
        List.of(
            "Divergences",
            Numbers.count(Math.round(measured.number("divergences"))),
            "Steps at which the sampler broke down. There should be none."));
  }

  private static void addApproximation(List<List<String>> rows, Diagnosis measured, boolean exact) {
    rows.add(
        List.of(
            "Training",
            (measured.isTrue("training_converged") ? "converged in " : "stopped at ")
                + Numbers.count(measured.elboTrace().length, "step"),
            "Whether the approximation of the main mode had stopped improving."));
    rows.add(
        List.of(
            "Log evidence",
            estimate(measured, "log_evidence"),
            "How well the model predicts this data. Between models, higher is better."));
    rows.add(
        List.of(
            "ELBO",
            estimate(measured, "elbo"),
            "A lower bound on the log evidence. The closer it is, the better the approximation."));
    rows.add(
        List.of(
            "Pareto k",
            measured.has("pareto_k")
                ? Numbers.fixed(measured.number("pareto_k"), 2)
                : "not estimated",
            exact
                ? "Of the approximation. The exact draws do not depend on it."
                : "Below %s, with this many draws, the importance weights can be relied on. A long series can exceed that while each interval is still right."
                    .formatted(Numbers.fixed(Psis.largestK(measured.number("draws")), 2))));
    rows.add(
        List.of(
            "Effective weights",
            Numbers.count(Math.round(measured.number("importance_ess")))
                + " of "
                + Numbers.count(Math.round(measured.number("draws"))),
            "How many exact draws the approximation's draws are worth, all unknowns together."));
    rows.add(
        List.of(
            "Second mode",
            measured.has("second_mode")
                ? "found"
                : measured.number("starts") > 1 ? "none found by the search" : "not sought",
            "Whether searches from independent starts ended at different answers."));
  }

  private static String estimate(Diagnosis measured, String key) {
    return Numbers.fixed(measured.number(key), 2)
        + " ± "
        + Numbers.fixed(measured.number(key + "_se"), 2);
  }
}
