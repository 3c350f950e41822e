package org.latentforce.internal.diagnostics;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.statistics.Chains.Mixing;

/** What a fit's checks reported when it was made, whatever a later release would say. */
public final class Diagnosis {
  private final String json;
  private final JsonObject tree;
  private final Verdict verdict;
  private final List<Mixing> mixing;
  private final double[] elboTrace;

  /**
   * Takes a report.
   *
   * @param json the text of diagnostics.json, in which a figure that is not finite is null
   * @param mixing of each of the model's scalars; empty if the draws are independent
   */
  public Diagnosis(String json, List<Mixing> mixing, double[] elboTrace) {
    this.json = json;
    this.mixing = mixing;
    this.elboTrace = elboTrace;
    tree = JsonParser.parseString(json).getAsJsonObject();
    verdict =
        new Verdict(
            Json.member(tree, "reliable").getAsBoolean(), Json.list(Json.member(tree, "warnings")));
  }

  public String json() {
    return json;
  }

  /** Its warnings include those about the model and the data. */
  public Verdict verdict() {
    return verdict;
  }

  public List<Mixing> mixing() {
    return mixing;
  }

  /** The ELBO at each training step. Nobody changes it. */
  public double[] elboTrace() {
    return elboTrace;
  }

  /** Whether a key is there, and is not null. */
  public boolean has(String key) {
    return tree.has(key) && !tree.get(key).isJsonNull();
  }

  /** A figure; NaN if it is absent, or was not finite. */
  public double number(String key) {
    return tree.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }

  /** Some members of each object in a list, as text. There are none if the key is absent. */
  public List<List<String>> rows(String key, String... members) {
    return tree.get(key) instanceof JsonArray list
        ? list.asList().stream()
            .map(item -> Stream.of(members).map(member -> Json.text(item, member)).toList())
            .toList()
        : List.of();
  }

  public boolean isTrue(String key) {
    return new JsonPrimitive(true).equals(tree.get(key));
  }
}
