package org.latentforce.internal.results.archive;

import com.google.common.base.Enums;
import com.google.common.primitives.Ints;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.sampling.Escalation;
import org.latentforce.internal.engine.sampling.FitState;
import org.latentforce.internal.engine.sampling.Pool;
import org.latentforce.internal.engine.sampling.TailPoint;
import org.latentforce.internal.engine.sampling.Transport;
import org.latentforce.internal.engine.search.Marker;
import org.latentforce.internal.engine.search.Site;
import org.latentforce.internal.engine.search.Start;

/**
 * The small parts of a {@link FitState}: what the search found, and what has been tried since. A
 * number is written as text, which keeps every bit of it even if it is not finite.
 */
public record StateJson(JsonElement tree) {
  public static JsonObject of(FitState state) {
    Start start = state.start();
    JsonObject all = new JsonObject();
    all.add(
        "counts",
        numbers(
            start.starts(), start.repeats(), (double) start.gradients(), start.crowded() ? 1 : 0));
    all.addProperty("lone", start.lone());
    all.add("peaks", Json.array(start.modes(), mode -> numbers(mode.scalars())));
    all.add(
        "evidences",
        numbers(start.modes().stream().mapToDouble(Start.Mode::logEvidence).toArray()));
    all.add(
        "likelihoods",
        numbers(start.modes().stream().mapToDouble(Start.Mode::logLikelihood).toArray()));
    all.add("splits", Json.array(start.splits(), site -> numbers(site.node(), site.index())));
    all.add("lesser", Json.array(start.lesser(), StateJson::numbers));
    all.add("markers", Json.array(start.markers(), StateJson::of));
    all.add(
        "rival",
        Json.array(
            Stream.ofNullable(start.rival()).toList(),
            rival ->
                Json.array(
                    List.of(
                        new double[] {rival.natsBelow()},
                        rival.scalars(),
                        rival.bestScalars(),
                        rival.telling().stream().mapToDouble(i -> i).toArray()),
                    StateJson::numbers)));
    all.add("shares", numbers(state.shares()));
    all.addProperty("stream", state.stream().name());
    Escalation escalation = state.escalation();
    if (escalation != null) {
      all.add("escalation", of(escalation));
    }
    return all;
  }

  private static JsonElement of(Marker marker) {
    return numbers(
        marker.site().node(),
        marker.site().index(),
        marker.border(),
        marker.above() ? 1 : 0,
        marker.share());
  }

  private static JsonObject of(Escalation escalation) {
    JsonObject all = new JsonObject();
    all.addProperty("reason", escalation.reason());
    all.addProperty("finished", escalation.finished());
    all.add(
        "tails",
        Json.array(
            escalation.tails(),
            tail ->
                Json.array(List.of(new double[] {tail.mode()}, tail.noise()), StateJson::numbers)));
    all.add("evidence", numbers(escalation.logEvidence(), escalation.logEvidenceError()));
    all.add(
        "attempts",
        Json.array(
            escalation.attempts(),
            attempt -> {
              JsonObject item =
                  Json.object(
                      Map.of(
                          "key",
                          attempt.key(),
                          "words",
                          attempt.words(),
                          "contradiction",
                          attempt.contradiction()));
              item.add(
                  "figures",
                  numbers(
                      attempt.length(),
                      (double) attempt.gradients(),
                      attempt.effectiveSize(),
                      attempt.logEvidence()));
              return item;
            }));
    Pool pool = escalation.best();
    if (pool != null) {
      JsonObject item = Json.object(Map.of("base", pool.coordinates().base().name()));
      item.add(
          "untrained",
          numbers(pool.coordinates().untrained().stream().mapToDouble(mode -> mode).toArray()));
      item.add("group_ends", numbers(Arrays.stream(pool.groupEnds()).asDoubleStream().toArray()));
      item.add("figures", numbers(pool.logEvidence(), pool.logEvidenceError(), pool.shareError()));
      if (pool.diverged() > 0) {
        item.addProperty("diverged", pool.diverged());
      }
      all.add("pool", item);
    }
    return all;
  }

  /** The start, given each mode's Laplace approximation. */
  public Start start(List<Approximation> approximations) {
    double[] counts = numbers(Json.member(tree, "counts"), 4);
    List<JsonElement> peaks = items(tree, "peaks");
    double[] evidences = numbers(Json.member(tree, "evidences"), peaks.size());
    JsonElement saved = tree.getAsJsonObject().get("likelihoods");
    double[] likelihoods = saved == null ? new double[0] : numbers(saved, 0);
    if (peaks.size() != approximations.size()
        || (shares().length > 0 && shares().length != peaks.size())) {
      throw new JsonParseException("its modes do not match");
    }
    return new Start(
        IntStream.range(0, peaks.size())
            .mapToObj(
                i ->
                    new Start.Mode(
                        approximations.get(i),
                        numbers(peaks.get(i), 0),
                        evidences[i],
                        likelihoods.length > i ? likelihoods[i] : Double.NaN))
            .toList(),
        items(tree, "splits").stream().map(item -> site(numbers(item, 2))).toList(),
        markers(),
        items(tree, "lesser").stream().map(item -> numbers(item, 0)).toList(),
        items(tree, "rival").stream()
            .findFirst()
            .map(JsonElement::getAsJsonArray)
            .map(
                parts ->
                    new Start.Rival(
                        numbers(parts.get(0), 1)[0],
                        numbers(parts.get(1), 0),
                        numbers(parts.get(2), 0),
                        Arrays.stream(whole(parts.get(3))).boxed().toList()))
            .orElse(null),
        counts[3] > 0,
        Json.member(tree, "lone").getAsBoolean(),
        (int) counts[0],
        (int) counts[1],
        (long) counts[2]);
  }

  public double[] shares() {
    return numbers(Json.member(tree, "shares"), 0);
  }

  /** The escalation if there is one, given its pool. */
  public @Nullable Escalation escalation(@Nullable Pool pool) {
    JsonElement own = tree.getAsJsonObject().get("escalation");
    if (own == null) {
      return null;
    }
    List<Escalation.Attempt> attempts = new ArrayList<>();
    for (JsonElement item : items(own, "attempts")) {
      double[] figures = numbers(Json.member(item, "figures"), 4);
      attempts.add(
          new Escalation.Attempt(
              Json.text(item, "key"),
              Json.text(item, "words"),
              figures[0],
              (long) figures[1],
              figures[2],
              figures[3],
              Json.text(item, "contradiction")));
    }
    List<TailPoint> tails =
        items(own, "tails").stream()
            .map(JsonElement::getAsJsonArray)
            .map(
                parts -> new TailPoint((int) numbers(parts.get(0), 1)[0], numbers(parts.get(1), 1)))
            .toList();
    double[] evidence = numbers(Json.member(own, "evidence"), 2);
    return new Escalation(
        Json.text(own, "reason"),
        tails,
        evidence[0],
        evidence[1],
        List.copyOf(attempts),
        pool,
        Json.member(own, "finished").getAsBoolean());
  }

  /** A pool, given its arrays. */
  static Pool pool(JsonElement item, Transport coordinates, List<float[]> positions, int[] modes) {
    double[] figures = numbers(Json.member(item, "figures"), 3);
    return new Pool(
        coordinates,
        positions,
        modes,
        whole(Json.member(item, "group_ends")),
        figures[0],
        figures[1],
        figures[2],
        item.getAsJsonObject().has("diverged") ? Json.member(item, "diverged").getAsDouble() : 0);
  }

  static Transport coordinates(JsonElement pool) {
    return new Transport(
        Enums.getIfPresent(Transport.Base.class, Json.text(pool, "base"))
            .toJavaUtil()
            .orElseThrow(() -> new JsonParseException("it names unknown coordinates")),
        Ints.asList(whole(Json.member(pool, "untrained"))));
  }

  private List<Marker> markers() {
    return items(tree, "markers").stream()
        .map(item -> numbers(item, 5))
        .map(v -> new Marker(site(v), v[2], v[3] > 0, v[4]))
        .toList();
  }

  private static Site site(double[] numbers) {
    return new Site((int) numbers[0], (int) numbers[1]);
  }

  private static List<JsonElement> items(JsonElement owner, String key) {
    return Json.member(owner, key).getAsJsonArray().asList();
  }

  private static JsonArray numbers(double... values) {
    return Json.array(Arrays.stream(values).mapToObj(Double::toHexString).toList());
  }

  private static double[] numbers(JsonElement array, int fewest) {
    double[] values = Json.list(array).stream().mapToDouble(Double::parseDouble).toArray();
    if (values.length < fewest) {
      throw new JsonParseException("a list of numbers is too short");
    }
    return values;
  }

  private static int[] whole(JsonElement array) {
    return Arrays.stream(numbers(array, 0)).mapToInt(value -> (int) value).toArray();
  }
}
