package org.latentforce.internal.diagnostics;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.Space;
import org.latentforce.internal.sampling.Escalation;
import org.latentforce.internal.statistics.Chains.Mixing;

/**
 * Gathers what the checks find. Its figures go into diagnostics.json, whose keys are kept for ever.
 */
public final class Findings {
  private final List<String> faults = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final JsonObject figures = new JsonObject();
  private List<Mixing> mixing = List.of();
  private boolean converged;
  private final List<Widened> widenings = new ArrayList<>();
  private final JsonArray steps = new JsonArray();

  private @Nullable Escalation wanted;
  private MeshError meshError = MeshError.NONE;

  /** Adds a warning that makes the fit unreliable. */
  void fault(String warning) {
    faults.add(warning);
  }

  /** Says how to go on from an approximation that has fallen short. */
  void escalate(Escalation beginning) {
    wanted = beginning;
  }

  /** How to go on, if the fit calls for better sampling. */
  public Optional<Escalation> escalation() {
    return Optional.ofNullable(wanted);
  }

  /** Asks for a field's basis under a smaller tolerance. */
  void widen(Space.Widening widening, double tolerance, String reason) {
    widenings.add(new Widened(() -> widening.at(tolerance), reason));
  }

  /** The bases that should be larger. */
  public List<Widened> widenings() {
    return List.copyOf(widenings);
  }

  /** The file of a larger basis, which may be refused as too large, and the reason for it. */
  public record Widened(Supplier<Map<String, byte[]>> file, String reason) {}

  void meshError(MeshError measured) {
    meshError = measured;
  }

  /** The error of integration, from which the engine may refine. */
  public MeshError meshError() {
    return meshError;
  }

  /** Records one thing that was run, why, and how it ended. */
  void step(String name, String why, String outcome, long gradients) {
    steps.add(stepOf(name, why, outcome, gradients));
  }

  static JsonObject stepOf(String name, String why, String outcome, long gradients) {
    JsonObject step = new JsonObject();
    step.addProperty("name", name);
    step.addProperty("why", why);
    step.addProperty("outcome", outcome);
    step.addProperty("gradients", gradients);
    return step;
  }

  /** Adds a warning that leaves the fit reliable. */
  void note(String warning) {
    notes.add(warning);
  }

  void figure(String key, Number value) {
    figures.addProperty(key, value);
  }

  void figure(String key, JsonElement value) {
    figures.add(key, value);
  }

  /** Says whether the method that made the draws converged. */
  void converged(boolean value) {
    converged = value;
  }

  /** Gives the mixing of each of the model's scalars. */
  void mixing(List<Mixing> scalars) {
    mixing = scalars;
  }

  /**
   * All that was found.
   *
   * @param inputWarnings those about the model and the data, which follow the checks' own
   */
  public Diagnosis diagnosis(String method, List<String> inputWarnings, double[] elboTrace) {
    JsonObject all = new JsonObject();
    all.addProperty("method", method);
    all.addProperty("converged", converged);
    all.addProperty("reliable", faults.isEmpty());
    all.add(
        "warnings",
        Json.array(Stream.of(faults, notes, inputWarnings).flatMap(List::stream).toList()));
    all.addProperty("remarks", inputWarnings.size());
    all.add("steps", steps);
    figures.asMap().forEach(all::add);
    return new Diagnosis(Json.print(all), mixing, elboTrace);
  }
}
