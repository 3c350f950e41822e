package org.latentforce.internal.benchmark.known;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A model of a signal {@code x} with parameters {@code a} and {@code b}, its data and its
 * posterior.
 */
public final class KnownModel {
  /** The share of the models that have no randomness in their dynamics. */
  private static final double CURVES = 0.4;

  private final String kind;
  private final String entries;
  private final double[] times;
  private final double[] data;
  private final Grid grid;
  private final List<Marginal> path;

  KnownModel(
      String kind, String entries, double[] times, double[] data, Grid grid, List<Marginal> path) {
    this.kind = kind;
    this.entries = entries;
    this.times = times;
    this.data = data;
    this.grid = grid;
    this.path = path;
  }

  /** Draws a model, and then its data from its prior. */
  public static KnownModel draw(RandomGenerator random) {
    return random.nextDouble() < CURVES
        ? pick(List.of(Curve.values()), random).draw(random)
        : pick(List.of(Signal.values()), random).draw(random);
  }

  static <T> T pick(List<T> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Its dynamics and its likelihood, in a few words. */
  public String kind() {
    return kind;
  }

  /** Writes model.conf, data.csv and reference.csv. */
  public void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(
        folder.resolve("model.conf"), "data { file = data.csv, time = t }\n" + entries);
    List<String> table = new ArrayList<>(List.of("t,y"));
    IntStream.range(0, times.length)
        .forEach(k -> table.add(times[k] + "," + (Double.isNaN(data[k]) ? "" : data[k])));
    Files.write(folder.resolve("data.csv"), table);
    List<String> reference =
        new ArrayList<>(
            List.of(
                "name,time," + Marginal.COLUMNS,
                "a,," + grid.first().row(),
                "b,," + grid.second().row()));
    // A curve's first value is often fixed.
    IntStream.range(1, times.length)
        .forEach(k -> reference.add("x," + times[k] + "," + path.get(k).row()));
    Files.write(folder.resolve("reference.csv"), reference);
  }
}
