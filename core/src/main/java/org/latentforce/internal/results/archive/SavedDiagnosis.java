package org.latentforce.internal.results.archive;

import com.google.common.collect.Maps;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.checks.Measurement.Worst;
import org.latentforce.internal.engine.checks.Verdict;
import org.latentforce.internal.engine.sampling.Misfit;
import org.latentforce.internal.engine.statistics.Chains;

/**
 * Reads the diagnostics.json of a saved fit, as far as reports and comparisons use it. A figure
 * that is null, or that its release did not have, is NaN.
 */
public final class SavedDiagnosis {
  private final JsonObject all;

  private SavedDiagnosis(JsonElement tree) {
    all = tree.getAsJsonObject();
  }

  /**
   * Reads one.
   *
   * @param mixing of each of the model's scalars; empty if the draws are independent
   */
  public static Diagnosis read(String json, List<Chains.Mixing> mixing, double[] elboTrace) {
    SavedDiagnosis saved = new SavedDiagnosis(JsonParser.parseString(json));
    List<String> warnings = Json.list(Json.member(saved.all, "warnings"));
    int checks = warnings.size() - Math.max(0, Math.min(warnings.size(), saved.whole("remarks")));
    return new Diagnosis(
        Json.text(saved.all, "method"),
        new Verdict(Json.member(saved.all, "reliable").getAsBoolean(), warnings.subList(0, checks)),
        warnings.subList(checks, warnings.size()),
        saved.items("steps").map(SavedDiagnosis::step).toList(),
        saved.measurements(mixing),
        elboTrace,
        json);
  }

  private List<Measurement> measurements(List<Chains.Mixing> mixing) {
    List<Measurement> found = new ArrayList<>();
    found.add(new Measurement.Convergence(isTrue("converged"), mixing));
    found.add(new Measurement.Evidence(number("log_evidence"), number("log_evidence_se")));
    found.add(
        new Measurement.Training(
            isTrue("training_converged"),
            whole("training_steps"),
            new Misfit(number("parameter_misfit"), number("path_misfit"))));
    found.add(
        new Measurement.Weights(
            number("elbo"),
            number("elbo_se"),
            number("pareto_k"),
            number("importance_ess"),
            whole("draws"),
            whole("failed_draws")));
    found.add(
        new Measurement.Integration(
            number("mesh_error"),
            number("mesh_roughness"),
            number("suggested_step"),
            text("transition"),
            whole("step_parts")));
    found.add(
        new Measurement.Search(
            whole("starts"),
            items("modes").map(SavedDiagnosis::mode).toList(),
            all.get("second_mode") instanceof JsonObject second
                ? new SavedDiagnosis(second).second()
                : null));
    items("stand_ins")
        .map(
            each ->
                new Measurement.StandIn(
                    each.text("name"), each.text("setting"), each.number("error")))
        .forEach(found::add);
    items("fields").map(SavedDiagnosis::basis).forEach(found::add);
    if (all.has("reweighted_max_shift")) {
      found.add(
          new Measurement.Accuracy(
              number("missed_mass"),
              worst("reweighted"),
              all.has("moved_max_shift") ? worst("moved") : null));
    }
    if (all.has("effective_draws")) {
      found.add(new Measurement.EffectiveDraws(whole("effective_draws")));
    }
    if (all.has("max_rhat")) {
      found.add(
          new Measurement.Mixed(
              number("max_rhat"), number("min_ess_bulk"), number("min_ess_tail")));
    }
    if (all.has("divergences")) {
      found.add(
          new Measurement.Trajectories(
              whole("divergences"), whole("max_depth_hits"), number("gradients_per_draw")));
    }
    if (all.has("updated_nodes")) {
      found.add(new Measurement.Updated(whole("updated_nodes")));
    }
    if (all.get("checks") instanceof JsonObject checks) {
      for (String check : checks.keySet()) {
        SavedDiagnosis own = new SavedDiagnosis(checks.get(check));
        own.all
            .keySet()
            .forEach(key -> found.add(new Measurement.OfPlugin(check, key, own.number(key))));
      }
    }
    return List.copyOf(found);
  }

  private Diagnosis.Step step() {
    return new Diagnosis.Step(
        text("name"), text("why"), text("outcome"), (long) number("gradients"));
  }

  private Measurement.Mode mode() {
    SavedDiagnosis own = new SavedDiagnosis(Json.member(all, "parameters"));
    return new Measurement.Mode(number("share"), Maps.toMap(own.all.keySet(), own::number));
  }

  private Measurement.SecondMode second() {
    return new Measurement.SecondMode(
        number("nats_below"),
        items("parameters")
            .map(
                each ->
                    new Measurement.Difference(
                        each.text("name"), each.number("fitted"), each.number("other")))
            .toList());
  }

  private Measurement.Basis basis() {
    return new Measurement.Basis(
        text("name"),
        whole("basis_functions"),
        number("omitted_variance"),
        number("omitted_spread"));
  }

  private Worst worst(String prefix) {
    return new Worst(
        number(prefix + "_max_shift"),
        number(prefix + "_min_width"),
        number(prefix + "_max_width"));
  }

  private Stream<SavedDiagnosis> items(String key) {
    return all.get(key) instanceof JsonArray list
        ? list.asList().stream().map(SavedDiagnosis::new)
        : Stream.empty();
  }

  private double number(String key) {
    return all.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }

  private int whole(String key) {
    return (int) number(key);
  }

  private String text(String key) {
    return all.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private boolean isTrue(String key) {
    return new JsonPrimitive(true).equals(all.get(key));
  }
}
