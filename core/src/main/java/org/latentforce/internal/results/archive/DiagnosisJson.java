package org.latentforce.internal.results.archive;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.stream.Stream;
import org.latentforce.internal.engine.checks.Diagnosis;
import org.latentforce.internal.engine.checks.Measurement;
import org.latentforce.internal.engine.checks.Measurement.Accuracy;
import org.latentforce.internal.engine.checks.Measurement.Basis;
import org.latentforce.internal.engine.checks.Measurement.Bend;
import org.latentforce.internal.engine.checks.Measurement.Convergence;
import org.latentforce.internal.engine.checks.Measurement.EffectiveDraws;
import org.latentforce.internal.engine.checks.Measurement.Evidence;
import org.latentforce.internal.engine.checks.Measurement.Integration;
import org.latentforce.internal.engine.checks.Measurement.Mixed;
import org.latentforce.internal.engine.checks.Measurement.OfPlugin;
import org.latentforce.internal.engine.checks.Measurement.Search;
import org.latentforce.internal.engine.checks.Measurement.StandIn;
import org.latentforce.internal.engine.checks.Measurement.Trajectories;
import org.latentforce.internal.engine.checks.Measurement.Updated;
import org.latentforce.internal.engine.checks.Measurement.Weights;
import org.latentforce.internal.engine.checks.Measurement.Worst;

/** Writes diagnostics.json, whose keys are kept for ever. */
public final class DiagnosisJson {
  private final JsonObject all = new JsonObject();

  private DiagnosisJson() {}

  /** That of a saved fit is the text that it was saved with. */
  public static String print(Diagnosis diagnosis) {
    return diagnosis.asSaved() != null
        ? diagnosis.asSaved()
        : Json.print(new DiagnosisJson().of(diagnosis));
  }

  private JsonObject of(Diagnosis found) {
    all.addProperty("method", found.method());
    all.addProperty("converged", found.get(Convergence.class).converged());
    all.addProperty("reliable", found.verdict().reliable());
    all.add(
        "warnings",
        Json.array(
            Stream.concat(found.verdict().warnings().stream(), found.remarks().stream()).toList()));
    all.addProperty("remarks", found.remarks().size());
    all.add(
        "steps",
        Json.array(
            found.steps(),
            step ->
                object(
                    "name",
                    step.name(),
                    "why",
                    step.why(),
                    "outcome",
                    step.outcome(),
                    "gradients",
                    step.gradients())));
    add(found.get(Integration.class));
    all.add(
        "stand_ins",
        Json.array(
            found.all(StandIn.class),
            each -> object("name", each.name(), "setting", each.setting(), "error", each.error())));
    if (!found.all(Basis.class).isEmpty()) {
      all.add("fields", Json.array(found.all(Basis.class), DiagnosisJson::of));
    }
    if (!found.all(Bend.class).isEmpty()) {
      all.add(
          "grids",
          Json.array(
              found.all(Bend.class),
              bend ->
                  object("name", bend.state(), "grid", bend.grid(), "cell_error", bend.error())));
    }
    add(found.get(Search.class));
    found.find(Measurement.Peak.class).ifPresent(this::add);
    add(found.get(Measurement.Training.class), found.weights(), found.evidence());
    found.find(Accuracy.class).ifPresent(this::add);
    found.find(EffectiveDraws.class).ifPresent(draws -> put("effective_draws", draws.least()));
    found.find(Mixed.class).ifPresent(this::add);
    found.find(Trajectories.class).ifPresent(this::add);
    found.find(Updated.class).ifPresent(updated -> put("updated_nodes", updated.nodes()));
    for (OfPlugin figure : found.all(OfPlugin.class)) {
      child(child(all, "checks"), figure.check()).addProperty(figure.key(), figure.value());
    }
    return all;
  }

  private void add(Integration mesh) {
    put("mesh_error", mesh.error());
    put("mesh_roughness", mesh.roughness());
    put("suggested_step", mesh.suggestedStep());
    all.addProperty("transition", mesh.transition());
    put("step_parts", mesh.parts());
  }

  private void add(Measurement.Peak peak) {
    put("log_likelihood", peak.logLikelihood());
    peak.parameters().forEach(child(all, "peak")::addProperty);
  }

  private void add(Search search) {
    put("starts", search.starts());
    all.add(
        "modes",
        Json.array(
            search.modes(),
            mode -> {
              JsonObject item = object("share", mode.share());
              mode.parameters().forEach(child(item, "parameters")::addProperty);
              return item;
            }));
    all.add("second_mode", JsonNull.INSTANCE);
    if (search.second() != null) {
      JsonObject second = object("nats_below", search.second().natsBelow());
      second.add(
          "parameters",
          Json.array(
              search.second().differences(),
              each -> object("name", each.name(), "fitted", each.fitted(), "other", each.other())));
      all.add("second_mode", second);
    }
  }

  private void add(Measurement.Training training, Weights weights, Evidence evidence) {
    all.addProperty("training_converged", training.settled());
    put("training_steps", training.steps());
    put("elbo", weights.elbo());
    put("elbo_se", weights.elboError());
    put("log_evidence", evidence.log());
    put("log_evidence_se", evidence.error());
    put("pareto_k", weights.paretoK());
    put("importance_ess", weights.effectiveSize());
    put("draws", weights.draws());
    put("failed_draws", weights.failedDraws());
    put("parameter_misfit", training.misfit().parameters());
    put("path_misfit", training.misfit().path());
  }

  private void add(Accuracy accuracy) {
    put("missed_mass", accuracy.missedMass());
    add("reweighted", accuracy.reweighted());
    if (accuracy.moved() != null) {
      add("moved", accuracy.moved());
    }
  }

  private void add(String prefix, Worst worst) {
    put(prefix + "_max_shift", worst.shift());
    put(prefix + "_min_width", worst.narrowest());
    put(prefix + "_max_width", worst.widest());
  }

  private void add(Mixed chains) {
    put("max_rhat", chains.maxRhat());
    put("min_ess_bulk", chains.minEssBulk());
    put("min_ess_tail", chains.minEssTail());
  }

  private void add(Trajectories trajectories) {
    put("divergences", trajectories.divergences());
    put("max_depth_hits", trajectories.deepest());
    put("gradients_per_draw", trajectories.gradientsPerDraw());
  }

  private static JsonObject of(Basis basis) {
    JsonObject item = object("name", basis.field(), "basis_functions", basis.functions());
    item.addProperty("omitted_variance", basis.omittedVariance());
    item.addProperty("omitted_spread", basis.omittedSpread());

    return item;
  }

  private void put(String key, Number value) {
    all.addProperty(key, value);
  }

  /** Keys and their values in turn, which are text or numbers. */
  private static JsonObject object(Object... entries) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < entries.length; i += 2) {
      object.add(
          (String) entries[i],
          entries[i + 1] instanceof Number number
              ? new JsonPrimitive(number)
              : new JsonPrimitive((String) entries[i + 1]));
    }
    return object;
  }

  private static JsonObject child(JsonObject parent, String key) {
    return parent.asMap().computeIfAbsent(key, any -> new JsonObject()).getAsJsonObject();
  }
}
