package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.posterior.Origin;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.statistics.Chains.Mixing;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Style;

/** The course of training, and of the chains. */
final class TraceSection {
  private static final int MOST_TRACES = 8;

  private TraceSection() {}

  static void write(Page page, Result result, List<Scalar> scalars) {
    page.section("convergence", "Convergence");
    double[] elbo = result.diagnosis().elboTrace();
    if (elbo.length < 2) {
      page.paragraph(
          "Training took "
              + Numbers.count(elbo.length, "step")
              + ", so there is no trace of the ELBO.");
    } else {
      double evidence = result.diagnosis().evidence().log();
      List<Chart> charts =
          List.of(
              elbo("ELBO", elbo, 0, evidence),
              elbo("ELBO, second half", elbo, elbo.length / 2, evidence));
      page.figure(
          Size.HALF,
          List.of(new Plot("elbo", "The ELBO during training", charts)),
          "The ELBO at each training step. It should level off. Its distance below the log evidence"
              + " estimates how far the approximation is from the posterior. The axes leave out isolated extremes.");
    }
    if (result.diagnosis().find(Measurement.Mixed.class).isPresent()) {
      chains(page, result.posterior(), scalars, result.diagnosis().mixing());
    }
  }

  private static Chart elbo(String title, double[] all, int from, double evidence) {
    double[] values = Arrays.copyOfRange(all, from, all.length);
    int window = Math.max(Math.min(10, all.length / 2), all.length / 30);
    int windows = (values.length + window - 1) / window;
    double[] middles = new double[windows];
    double[] medians = new double[windows];
    for (int i = 0; i < windows; i++) {
      int end = Math.min(values.length, (i + 1) * window);
      middles[i] = from + (i * window + end + 1) / 2.0;
      medians[i] = Summary.of(values, i * window, end).q50();
    }
    double[] steps = counting(from + 1, values.length);
    Summary spread = Summary.of(values);
    // An exact approximation leaves only rounding error, which is not worth magnifying.
    double reach = spread.q95() - spread.q05() < 1e-4 ? 1 : spread.q95() - spread.q05();
    double top = evidence > spread.q975() ? evidence : spread.q975();
    Axis up = Axis.linear("").between(spread.q025() - reach / 2, top + reach / 2);
    return new Chart(title, Axis.linear("training step"), up)
        .line(steps, values, Style.line(Colour.SKY).size(0.8).label("each step"))
        .line(middles, medians, Style.line(Colour.BLUE).label("running median"))
        .level(evidence, Style.line(Colour.VERMILION).size(1.2).withDashes().label("log evidence"));
  }

  private static void chains(
      Page page, Posterior posterior, List<Scalar> scalars, List<Mixing> mixing) {
    List<Scalar> worst = new ArrayList<>(scalars.stream().filter(Scalar::varies).toList());
    boolean capped = worst.size() > MOST_TRACES;
    if (capped) {
      worst.sort(Comparator.comparingDouble(each -> -mixing.get(each.index()).rhat()));
    }
    List<Chart> charts = new ArrayList<>();
    charts.add(
        trace(
            "log density",
            Axis.linear(""),
            posterior.noted(Origin.LOG_DENSITY).orElseThrow(),
            posterior));
    for (Scalar scalar : worst.subList(0, Math.min(worst.size(), MOST_TRACES))) {
      String rhat = Numbers.fixed(mixing.get(scalar.index()).rhat(), 3);
      charts.add(
          trace(scalar.name(), scalar.axis(""), scalar.draws(), posterior).note("R-hat " + rhat));
    }
    page.figure(
        Size.square(charts.size()),
        List.of(new Plot("chains", "Traces of the chains", charts)),
        "The chains after their warm-up. They should overlap, with no drift and no flat stretch."
            + (capped
                ? " These are the " + MOST_TRACES + " parameters with the largest R-hat."
                : ""));
  }

  private static Chart trace(String name, Axis up, double[] draws, Posterior posterior) {
    int chains = posterior.origin().chains();
    double[] diverged = posterior.noted("divergent__").orElseGet(() -> new double[draws.length]);
    Chart chart = new Chart(name, Axis.linear("draw"), up);
    int length = draws.length / chains;
    double[] counts = counting(1, length);
    double[] divergent = new double[draws.length];
    double[] places = new double[draws.length];
    int divergences = 0;
    for (int chain = 0; chain < chains; chain++) {
      double[] own = Arrays.copyOfRange(draws, chain * length, (chain + 1) * length);
      chart.line(
          counts,
          own,
          Style.line(Colour.of(chain)).size(0.6).opacity(0.6).label("chain " + (chain + 1)));
      for (int i = 0; i < length; i++) {
        if (diverged[chain * length + i] > 0) {
          places[divergences] = counts[i];
          divergent[divergences++] = own[i];
        }
      }
    }
    if (divergences > 0) {
      chart.points(
          Arrays.copyOf(places, divergences),
          Arrays.copyOf(divergent, divergences),
          Style.points(Colour.BLACK).label("divergence"));
    }
    return chart;
  }

  private static double[] counting(int first, int length) {
    double[] counts = new double[length];
    for (int i = 0; i < length; i++) {
      counts[i] = first + i;
    }
    return counts;
  }
}
