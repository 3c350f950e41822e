package org.latentforce.internal.results.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.results.archive.ArchiveReader;
import org.latentforce.internal.results.archive.ArchiveWriter;
import org.latentforce.internal.results.archive.Json;

/**
 * The {@link Probes} of a model as they were when it was fitted.
 *
 * @param values by the name of the part; NaN stands for any that is not finite
 */
record Witness(Map<String, List<Double>> values) {
  private static final String ENTRY = "probes.json";

  /** Far above the rounding of another processor or another order of operations. */
  private static final double TOLERANCE = 1e-6;

  /** A value that is nearly zero by cancellation is compared with this share of the largest. */
  private static final double CANCELLATION = 1e-3;

  static Witness of(Result result) {
    return of(
        result.study(),
        Probes.points(result.study(), result.marginals(), result.posterior().kept()));
  }

  static Witness of(Study study, List<Probes.Point> points) {
    Map<String, List<Double>> values = new LinkedHashMap<>();
    Probes.of(study, points).forEach(part -> values.put(part.name(), part.values()));
    return new Witness(values);
  }

  void write(ArchiveWriter out) throws IOException {
    JsonObject all = new JsonObject();
    values.forEach(
        (name, numbers) -> {
          JsonArray list = new JsonArray();
          numbers.forEach(list::add);
          all.add(name, list);
        });
    out.text(ENTRY, Json.print(all));
  }

  static Witness read(ArchiveReader in) throws IOException {
    Map<String, List<Double>> values = new LinkedHashMap<>();
    JsonParser.parseString(in.text(ENTRY))
        .getAsJsonObject()
        .asMap()
        .forEach(
            (name, list) ->
                values.put(
                    name,
                    list.getAsJsonArray().asList().stream()
                        .map(item -> item.isJsonNull() ? Double.NaN : item.getAsDouble())
                        .toList()));
    return new Witness(values);
  }

  /** The parts that differ from what they were, in the first layer that has any. */
  List<Probes.Part> changed(List<Probes.Part> now) {
    List<Probes.Part> changed =
        now.stream()
            .filter(part -> !agree(values.getOrDefault(part.name(), part.values()), part.values()))
            .toList();
    Optional<Probes.Layer> first =
        changed.stream().map(Probes.Part::layer).min(Comparator.naturalOrder());
    return changed.stream().filter(part -> part.layer() == first.orElseThrow()).toList();
  }

  private static boolean agree(List<Double> was, List<Double> now) {
    double floor =
        CANCELLATION * was.stream().filter(Double::isFinite).mapToDouble(Math::abs).max().orElse(0);
    return was.size() == now.size()
        && IntStream.range(0, was.size())
            .allMatch(
                i ->
                    Double.isFinite(was.get(i))
                        ? Math.abs(was.get(i) - now.get(i))
                            <= TOLERANCE * (Math.abs(was.get(i)) + floor)
                        : !Double.isFinite(now.get(i)));
  }
}
