package org.latentforce.internal.diagnostics;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.latentforce.internal.inference.Start;

/** Whether the search found another peak that the draws may leave out. */
public final class ModeCheck implements Check {
  /** A peak this many nats lower has about 1% of the posterior, too little to move an interval. */
  private static final double MINOR_PEAK = 4.5;

  private static final int MOST_NAMES = 3;

  @Override
  public void inspect(Inspection fit, Findings findings) {
    Start start = fit.trained().state().start();
    findings.figure("starts", start.starts());
    Start.Rival rival = start.rival();
    if (rival == null) {
      findings.figure("second_mode", JsonNull.INSTANCE);
    } else {
      SecondMode second = SecondMode.of(rival, fit.model(), fit.marginals());
      findings.figure("second_mode", json(second));
      judge(second, findings);
    }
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

  private static void judge(SecondMode rival, Findings findings) {
    List<SecondMode.Difference> differences = rival.differences();
    String where =
        differences.isEmpty()
            ? "with the same parameters but other paths, as when a force or a state can take either sign"
            : "at %s, where the fit has %s"
                .formatted(
                    values(differences, SecondMode.Difference::other),
                    values(differences, SecondMode.Difference::fitted));
    if (rival.natsBelow() > MINOR_PEAK) {
      findings.note(
          "The posterior has a minor second mode %s. The draws may leave it out, which matters only for rare events. If it makes no sense, rule it out with bounds or priors."
              .formatted(where));
    } else {
      findings.fault(
          "The posterior has a second mode %s. Its density is %s of the first's, and the draws may cover only the first. Rule one out with bounds, priors or the form of the model, or fit each in turn and compare their log evidence."
              .formatted(where, Words.percent(Math.exp(-rival.natsBelow()))));
    }
  }

  private static String values(
      List<SecondMode.Difference> differences, ToDoubleFunction<SecondMode.Difference> value) {
    return differences.stream()
        .limit(MOST_NAMES)
        .map(each -> each.name() + " = " + Words.figure(value.applyAsDouble(each), 3))
        .collect(Collectors.joining(" and "));
  }
}
