package org.latentforce.internal.benchmark.known;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A model, its data and its posterior. */
public final class KnownModel {
  /** The share of the models that have no randomness in their dynamics. */
  private static final double CURVES = 0.4;

  private final String kind;
  private final String entries;
  private final double[] times;
  private final Map<String, double[]> columns;
  private final List<String> labels;
  private final List<Marginal> marginals;

  /**
   * Takes the parts of the three files.
   *
   * @param columns of the table, with NaN for an empty cell
   * @param labels for each marginal its name, a comma, and its time if it has one
   */
  public KnownModel(
      String kind,
      String entries,
      double[] times,
      Map<String, double[]> columns,
      List<String> labels,
      List<Marginal> marginals) {
    this.kind = kind;
    this.entries = entries;
    this.times = times;
    this.columns = columns;
    this.labels = labels;
    this.marginals = marginals;
  }

  /** A model of a signal {@code x} with parameters {@code a} and {@code b}. */
  static KnownModel ofSignal(
      String kind, String entries, double[] times, double[] data, Grid grid, List<Marginal> path) {
    List<String> labels = new ArrayList<>(List.of("a,", "b,"));
    List<Marginal> marginals = new ArrayList<>(List.of(grid.first(), grid.second()));
    // A curve's first value is often fixed.
    for (int k = 1; k < times.length; k++) {
      labels.add("x," + times[k]);
      marginals.add(path.get(k));
    }
    return new KnownModel(kind, entries, times, Map.of("y", data), labels, marginals);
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
    List<String> table = new ArrayList<>(List.of("t," + String.join(",", columns.keySet())));
    for (int k = 0; k < times.length; k++) {
      StringBuilder row = new StringBuilder().append(times[k]);
      for (double[] column : columns.values()) {
        row.append(',').append(Double.isNaN(column[k]) ? "" : column[k]);
      }
      table.add(row.toString());
    }
    Files.write(folder.resolve("data.csv"), table);
    List<String> reference = new ArrayList<>(List.of("name,time," + Marginal.COLUMNS));
    reference.addAll(
        IntStream.range(0, labels.size())
            .parallel()
            .mapToObj(k -> labels.get(k) + "," + marginals.get(k).row())
            .toList());
    Files.write(folder.resolve("reference.csv"), reference);
  }
}
