package org.latentforce.internal.results.report;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.refinement.Assessment;
import org.latentforce.internal.engine.statistics.Psis;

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
    measured.find(Measurement.Mixed.class).ifPresent(chains -> addChains(rows, chains));
    for (Measurement.Trajectories each : measured.all(Measurement.Trajectories.class)) {
      rows.add(
          List.of(
              "Divergences",
              Numbers.count(each.divergences()),
              "Steps at which the sampler broke down. There should be none."));
    }
    for (Measurement.EffectiveDraws each : measured.all(Measurement.EffectiveDraws.class)) {
      rows.add(
          List.of(
              "Least effective size",
              Numbers.count(each.least()),
              "How many independent draws the sample is worth, for its worst quantity. 500 is enough."));
    }
    addApproximation(rows, measured, result.posterior().origin().exact());
    for (Measurement.Accuracy each : measured.all(Measurement.Accuracy.class)) {
      if (each.moved() != null) {
        addErrors(rows, each.moved(), "moves under the exact posterior");
      } else if (measured.weights().effectiveSize() >= USABLE_SIZE) {
        addErrors(rows, each.reweighted(), "the importance weights");
      }
    }
    if (!result.study().model().states().isEmpty()) {
      rows.add(
          List.of(
              "Mesh error",
              Numbers.fixed(measured.get(Measurement.Integration.class).error(), 2) + " sd",
              "How far shorter steps would move the posterior, in its standard deviations."));
    }
    for (Measurement.StandIn each : measured.all(Measurement.StandIn.class)) {
      if (!each.name().equals(Assessment.STEPS)) {
        rows.add(
            List.of(
                "Error of " + each.name(),
                Numbers.fixed(each.error(), 2) + " sd",
                "How far a finer form than " + each.setting() + " would move the posterior."));
      }
    }
    for (Measurement.OfPlugin each : measured.all(Measurement.OfPlugin.class)) {
      rows.add(
          List.of(
              title(each.key()),
              Numbers.significant(each.value(), 3),
              "By the check " + each.check() + "."));
    }
    page.table("checks", List.of(), rows);

    List<Diagnosis.Step> steps = measured.steps();
    if (!steps.isEmpty()) {
      page.heading("What was run, and why");
      page.steps(IntStream.range(0, steps.size()).mapToObj(i -> sentences(steps, i)).toList());
    }
  }

  /** A reason that is the outcome of the step before is not said twice. */
  private static String sentences(List<Diagnosis.Step> steps, int index) {
    Diagnosis.Step step = steps.get(index);
    boolean said = index > 0 && step.why().equals(steps.get(index - 1).outcome());
    return title(step.name())
        + ". "
        + (said ? "" : "Reason: " + step.why() + " ")
        + "Result: "
        + step.outcome();
  }

  private static String title(String key) {
    return key.isEmpty()
        ? key
        : Ascii.toUpperCase(key.charAt(0)) + Origin.sampler(key).substring(1).replace('_', ' ');
  }

  private static void addErrors(List<List<String>> rows, Measurement.Worst worst, String witness) {
    rows.add(
        List.of(
            "Worst centre",
            Numbers.fixed(worst.shift(), 2) + " sd out",
            "In posterior standard deviations, by " + witness + "."));
    rows.add(
        List.of(
            "Narrowest interval",
            Numbers.percent(worst.narrowest()) + " of its width",
            "How much of its true width the most over-confident interval has, by "
                + witness
                + "."));
  }

  private static void addChains(List<List<String>> rows, Measurement.Mixed chains) {
    rows.add(
        List.of(
            "Largest R-hat",
            Numbers.fixed(chains.maxRhat(), 3),
            "Whether the chains agree. It should be 1.01 or less, or a little more for the worst of hundreds."));
    rows.add(
        List.of(
            "Least effective size",
            Numbers.fixed(chains.minEssBulk(), 0)
                + " bulk, "
                + Numbers.fixed(chains.minEssTail(), 0)
                + " tail",
            "How many independent draws the chains are worth. 400 is enough for most uses."));
  }

  private static void addApproximation(List<List<String>> rows, Diagnosis measured, boolean exact) {
    Measurement.Weights weights = measured.weights();
    Measurement.Search search = measured.get(Measurement.Search.class);
    rows.add(
        List.of(
            "Training",
            (measured.get(Measurement.Training.class).settled() ? "converged in " : "stopped at ")
                + Numbers.count(measured.elboTrace().length, "step"),
            "Whether the approximation of the main mode had stopped improving."));
    rows.add(
        List.of(
            "Log evidence",
            estimate(measured.evidence().log(), measured.evidence().error()),
            "How well the model predicts this data. Between models, higher is better."));
    rows.add(
        List.of(
            "ELBO",
            estimate(weights.elbo(), weights.elboError()),
            "A lower bound on the log evidence. The closer it is, the better the approximation."));
    rows.add(
        List.of(
            "Pareto k",
            Double.isFinite(weights.paretoK())
                ? Numbers.fixed(weights.paretoK(), 2)
                : "not estimated",
            exact
                ? "Of the approximation. The exact draws do not depend on it."
                : "Below %s, with this many draws, the importance weights can be relied on. A long series can exceed that while each interval is still right."
                    .formatted(Numbers.fixed(Psis.largestK(weights.draws()), 2))));
    rows.add(
        List.of(
            "Effective weights",
            Numbers.count(Math.round(weights.effectiveSize()))
                + " of "
                + Numbers.count(weights.draws()),
            "How many exact draws the approximation's draws are worth, all unknowns together."));
    rows.add(
        List.of(
            "Second mode",
            search.second() != null
                ? "found"
                : search.starts() > 1 ? "none found by the search" : "not sought",
            "Whether searches from independent starts ended at different answers."));
  }

  private static String estimate(double value, double error) {
    return Numbers.fixed(value, 2) + " ± " + Numbers.fixed(error, 2);
  }
}
