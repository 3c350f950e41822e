package org.latentforce.internal.diagnostics;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.latentforce.internal.inference.Start;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.sampling.Trained;

/** Reports what the search found, and says so if the posterior has several modes. */
public final class SearchCheck implements Check {
  /** A mode with less of the posterior than this is not worth a note. */
  static final double MINOR = 0.01;

  /** Peaks that differ by less than this many nats fit the data equally well. */
  private static final double EQUAL = 0.5;

  private static final int MOST_NAMES = 3;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    Start start = fit.trained().state().start();
    findings.figure("starts", start.starts());
    if (start.starts() > 0) {
      findings.step(
          "search",
          "It looks for every mode.",
          "%s of %s starts reached the highest peak.".formatted(start.repeats(), start.starts()),
          start.gradients());
    }
    double[] shares = fit.trained().shares();
    findings.figure("modes", modes(start, shares, fit.model()));
    Start.Rival rival = start.rival();
    if (rival == null) {
      findings.figure("second_mode", JsonNull.INSTANCE);
    } else {
      SecondMode second = SecondMode.of(rival, fit.model());
      findings.figure("second_mode", json(second));
      // A lone mode may have a rival that is too light to keep, which is not worth a note.
      double[] weighed = fit.trained().state().shares();
      if (weighed.length == 1
          ? !start.markers().isEmpty() || rival.natsBelow() < EQUAL
          : 1 - Arrays.stream(weighed).max().orElseThrow() >= MINOR) {
        describe(fit, second, start, start.complete() ? shares : new double[] {1}, findings);
      }
    }
  }

  /** A clause that says why a mode may have been missed, if one may. */
  static Optional<String> doubt(Start start) {
    if (start.complete()) {
      return Optional.empty();
    }
    return start.confirmed()
        ? Optional.of("the posterior has so many modes that the search may have missed some")
        : Optional.of(
            "only %s of %s starts reached the highest peak, so there may be a higher one"
                .formatted(start.repeats(), start.starts()));
  }

  /**
   * A clause that says so, if some draws have far too little evidence to be of the highest peak.
   */
  static Optional<String> lostPeak(Trained trained, double logEvidence) {
    return logEvidence < trained.state().start().leastLogEvidence(trained.family().problem())
        ? Optional.of("the draws fit the data far worse than the highest peak does")
        : Optional.empty();
  }

  private static JsonArray modes(Start start, double[] shares, SymbolicModel model) {
    JsonArray modes = new JsonArray();
    for (int mode = 0; mode < shares.length && start.starts() > 0; mode++) {
      JsonObject parameters = new JsonObject();
      for (int i = 0; i < model.parameters().size(); i++) {
        parameters.addProperty(
            model.parameters().get(i).name(), start.modes().get(mode).scalars()[i]);
      }
      JsonObject item = new JsonObject();
      item.addProperty("share", shares[mode]);
      item.add("parameters", parameters);
      modes.add(item);
    }
    return modes;
  }

  private static JsonObject json(SecondMode rival) {
    JsonArray parameters = new JsonArray();
    for (SecondMode.Difference difference : rival.differences()) {
      JsonObject item = new JsonObject();
      item.addProperty("name", difference.name());
      item.addProperty("fitted", difference.fitted());
      item.addProperty("other", difference.other());
      parameters.add(item);
    }
    JsonObject all = new JsonObject();
    all.addProperty("nats_below", rival.natsBelow());
    all.add("parameters", parameters);
    return all;
  }

  private static void describe(
      Inspection fit, SecondMode rival, Start start, double[] shares, Findings findings) {
    List<SecondMode.Difference> differences = rival.differences();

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
                        values(differences, SecondMode.Difference::fitted),
                        values(differences, SecondMode.Difference::other));
    String tie =
        differences.size() > 1 && Math.abs(rival.natsBelow()) < EQUAL
            ? " The data cannot tell these values of %s apart."
                .formatted(
                    Words.list(
                        differences.stream()
                            .limit(MOST_NAMES)
                            .map(SecondMode.Difference::name)
                            .toList()))
            : "";
    findings.note(
        "The posterior has %s. %s%s A mean or a median may lie between them. If one makes no sense, rule it out with bounds or priors."
            .formatted(count, where, tie));
  }

  private static String values(
      List<SecondMode.Difference> differences, ToDoubleFunction<SecondMode.Difference> value) {
    return differences.stream()
        .limit(MOST_NAMES)
        .map(each -> each.name() + " = " + Words.figure(value.applyAsDouble(each), 3))
        .collect(Collectors.joining(" and "));
  }
}
