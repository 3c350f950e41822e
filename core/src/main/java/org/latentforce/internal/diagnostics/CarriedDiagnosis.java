package org.latentforce.internal.diagnostics;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What is known of a series whose earlier part and whose end were checked apart.
 *
 * @param overlap what the weights say of the cells that both have, which must not count twice
 * @param offset is added to the end's evidence, for the constant of its prior
 */
public record CarriedDiagnosis(
    Diagnosis earlier, Diagnosis end, Importance overlap, double offset) {
  /** The key of how many nodes have been added since the whole series was last checked. */
  private static final String ADDED = "updated_nodes";

  /** Where the two differ, the worse of each of these is reported. */
  private static final List<String> LARGER_IS_WORSE =
      List.of(
          "pareto_k",
          "mesh_error",
          "mesh_roughness",
          "missed_mass",
          "parameter_misfit",
          "path_misfit",
          "moved_max_shift",
          "moved_max_width");

  private static final List<String> SMALLER_IS_WORSE = List.of("importance_ess", "moved_min_width");

  public static int added(Diagnosis diagnosis) {
    return diagnosis.has(ADDED) ? (int) diagnosis.number(ADDED) : 0;
  }

  /** What the new cells add to the log evidence. */
  public double gain() {
    return end.number("log_evidence") + offset - overlap.logEvidence();
  }

  /** Reports on the whole, to which some nodes were added. */
  public Diagnosis of(int nodes) {
    JsonObject all = JsonParser.parseString(end.json()).getAsJsonObject();
    all.addProperty("log_evidence", earlier.number("log_evidence") + gain());
    all.addProperty("log_evidence_se", error("log_evidence_se", overlap.logEvidenceError()));
    all.addProperty("elbo", earlier.number("elbo") + end.number("elbo") + offset - overlap.elbo());
    all.addProperty("elbo_se", error("elbo_se", overlap.elboError()));
    LARGER_IS_WORSE.forEach(
        key -> figures(key).max().ifPresent(worst -> all.addProperty(key, worst)));
    SMALLER_IS_WORSE.forEach(
        key -> figures(key).min().ifPresent(worst -> all.addProperty(key, worst)));
    all.addProperty(ADDED, added(earlier) + nodes);
    all.getAsJsonArray("steps")
        .add(
            Findings.stepOf(
                "update",
                "The new rows came at the end of a long series, and moved its parameters little.",
                "Only that end was fitted and checked again. The earlier summaries moved with the parameters.",
                0));
    return new Diagnosis(Json.print(all), end.mixing(), new double[0]);
  }

  private DoubleStream figures(String key) {
    return DoubleStream.of(earlier.number(key), end.number(key))
        .filter(value -> !Double.isNaN(value));
  }

  private double error(String key, double ofOverlap) {
    return Math.hypot(Math.hypot(earlier.number(key), end.number(key)), ofOverlap);
  }
}
