package org.latentforce.internal.engine.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.latentforce.internal.engine.checks.Measurement.Difference;
import org.latentforce.internal.engine.checks.Measurement.SecondMode;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.search.Start;
import org.latentforce.internal.engine.study.Words;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/** Reports what the search found, and says so if the posterior has several modes. */
public final class SearchCheck implements Diagnostic {
  /** A mode with less of the posterior than this is not worth a note. */
  static final double MINOR = 0.01;

  /** Peaks that differ by less than this many nats fit the data equally well. */
  private static final double EQUAL = 0.5;

  private static final int MOST_NAMES = 3;

  @Override
  public Findings inspect(Fitted fit) {
    Findings findings = new Findings();
    Start start = fit.trained().state().start();
    if (start.starts() > 0) {
      findings.step(
          "search",
          "It looks for every mode.",
          "%s of %s starts reached the highest peak.".formatted(start.repeats(), start.starts()),
          start.gradients());
    }
    double[] shares = fit.trained().shares();
    Start.Rival rival = start.rival();
    SecondMode second = rival == null ? null : second(rival, fit.model());
    List<Measurement.Mode> modes = modes(start, shares, fit.model());
    findings.measured(new Measurement.Search(start.starts(), modes, second));
    // Exact sampling may have found a peak that the search did not, and does not say where it is.
    if (!modes.isEmpty()
        && fit.trained()
            .state()
            .pool()
            .filter(
                pool ->
                    pool.leastLogEvidence()
                        > start.mostLogEvidence(fit.trained().family().problem()))
            .isEmpty()) {
      findings.measured(
          new Measurement.Peak(modes.get(0).parameters(), start.modes().get(0).logLikelihood()));
    }
    if (second != null) {
      // A lone mode may have a rival that is too light to keep, which is not worth a note.
      double[] weighed = fit.trained().state().shares();
      if (weighed.length == 1
          ? !start.markers().isEmpty() || second.natsBelow() < EQUAL
          : 1 - Arrays.stream(weighed).max().orElseThrow() >= MINOR) {
        describe(fit, second, start, start.complete() ? shares : new double[] {1}, findings);
      }
    }
    return findings;
  }

  /** A clause that says why a mode may have been missed, if one may. */
  static Optional<String> doubt(Start start) {
    if (start.complete()) {
      return Optional.empty();
    }
    return start.confirmed()
        ? Optional.of("the posterior has so many modes that the search may have missed some")
        : Optional.of(start.seldom() + ", so there may be a higher one");
  }

  /**
   * A clause that says so, if some draws have far too little evidence to be of the highest peak.
   */
  static Optional<String> lostPeak(Trained trained, double logEvidence) {
    return logEvidence < trained.state().start().leastLogEvidence(trained.family().problem())
        ? Optional.of("the draws fit the data far worse than the highest peak does")
        : Optional.empty();
  }

  private static List<Measurement.Mode> modes(Start start, double[] shares, SymbolicModel model) {
    List<Measurement.Mode> modes = new ArrayList<>();
    for (int mode = 0; mode < shares.length && start.starts() > 0; mode++) {
      Map<String, Double> parameters = new LinkedHashMap<>();
      for (int i = 0; i < model.parameters().size(); i++) {
        parameters.put(model.parameters().get(i).name(), start.modes().get(mode).scalars()[i]);
      }
      modes.add(new Measurement.Mode(shares[mode], parameters));
    }
    return modes;
  }

  private static SecondMode second(Start.Rival rival, SymbolicModel model) {
    return new SecondMode(
        rival.natsBelow(),
        rival.telling().stream()
            .map(
                i ->
                    new Difference(
                        model.scalars().get(i).name(), rival.bestScalars()[i], rival.scalars()[i]))
            .toList());
  }

  private static void describe(
      Fitted fit, SecondMode rival, Start start, double[] shares, Findings findings) {
    List<Difference> differences = rival.differences();

    String count =
        shares.length == 1 || Double.isNaN(shares[0])
            ? "several modes"
            : "%s modes, with about %s of its mass"
                .formatted(
                    shares.length,
                    Words.list(Arrays.stream(shares).mapToObj(Words::percent).toList()));
    String where =
        differences.isEmpty()
            ? "Two of them have the same parameters but other paths, as when a force or a state can take either sign."
                + start.splits().stream()
                    .findFirst()
                    .map(
                        site ->
                            " They differ most at " + Words.time(fit.dataset(), site.node()) + ".")
                    .orElse("")
            : shares.length > 2
                ? "In turn, they have %s = %s, and diagnostics.json has their other parameters."
                    .formatted(
                        differences.get(0).name(),
                        Words.list(
                            start.modes().stream()
                                .map(
                                    mode ->
                                        Words.figure(
                                            mode.scalars()[
                                                Objects.requireNonNull(start.rival())
                                                    .telling()
                                                    .get(0)],
                                            3))
                                .toList()))
                : "The main one has %s, and a second mode has %s."
                    .formatted(
                        values(differences, Difference::fitted),
                        values(differences, Difference::other));
    String tie =
        differences.size() > 1 && Math.abs(rival.natsBelow()) < EQUAL
            ? " The data cannot tell these values of %s apart."
                .formatted(
                    Words.list(
                        differences.stream().limit(MOST_NAMES).map(Difference::name).toList()))
            : "";
    findings.note(
        "The posterior has %s. %s%s A mean or a median may lie between them. If one makes no sense, rule it out with bounds or priors."
            .formatted(count, where, tie));
  }

  private static String values(List<Difference> differences, ToDoubleFunction<Difference> value) {
    return differences.stream()
        .limit(MOST_NAMES)
        .map(each -> each.name() + " = " + Words.figure(value.applyAsDouble(each), 3))
        .collect(Collectors.joining(" and "));
  }
}
