package org.latentforce.testkit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.spi.Inspection;

/**
 * A fit that is made of the arrays that a test gives it, so that a check can be tested with no
 * inference. Each {@code with} method changes it and returns it.
 */
public final class GivenFit implements Inspection {
  private final boolean exact;
  private final int chains;
  private final int draws;
  private final Map<String, double[]> scalars = new LinkedHashMap<>();
  private final Map<String, double[][]> paths = new LinkedHashMap<>();
  private final Map<String, double[]> notes = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private double[] times = {};

  private GivenFit(boolean exact, int chains, int draws) {
    if (chains < 1 || draws < 1 || draws % chains != 0) {
      throw new IllegalArgumentException(
          "%s draws do not fill %s chains equally".formatted(draws, chains));
    }
    this.exact = exact;
    this.chains = chains;
    this.draws = draws;
  }

  /**
   * {@return a fit of independent draws from an approximation, with no quantities yet}
   *
   * @param draws how many there are
   */
  public static GivenFit variational(int draws) {
    return new GivenFit(false, 1, draws);
  }

  /**
   * {@return a fit of exact draws, with no quantities yet}
   *
   * @param chains how many chains made them
   * @param draws how many there are in all
   */
  public static GivenFit sampled(int chains, int draws) {
    return new GivenFit(true, chains, draws);
  }

  /**
   * {@return this fit, with a scalar}
   *
   * @param name its name
   * @param values one for each draw
   */
  public GivenFit withScalar(String name, double... values) {
    requireLength("draws of " + name, values.length, draws);
    scalars.put(name, values.clone());
    return this;
  }

  /**
   * {@return this fit, with a path}
   *
   * @param name its name
   * @param at the time of each point, which must be the same for all paths
   * @param values by draw and then by point
   */
  public GivenFit withPath(String name, double[] at, double[]... values) {
    if (!paths.isEmpty() && !Arrays.equals(at, times)) {
      throw new IllegalArgumentException("give " + name + " the times of the other paths");
    }
    requireLength("draws of " + name, values.length, draws);
    for (double[] draw : values) {
      requireLength("points of " + name, draw.length, at.length);
    }
    times = at.clone();
    paths.put(name, Stream.of(values).map(double[]::clone).toArray(double[][]::new));
    return this;
  }

  /**
   * {@return this fit, with what a sampler noted}
   *
   * @param column the name of the notes
   * @param values one for each draw
   */
  public GivenFit withNotes(String column, double... values) {
    requireLength("notes of " + column, values.length, draws);
    notes.put(column, values.clone());
    return this;
  }

  /**
   * {@return this fit, with a setting of its sampler}
   *
   * @param key the setting's name
   * @param value as the sampler writes it
   */
  public GivenFit withSetting(String key, String value) {
    settings.put(key, value);
    return this;
  }

  @Override
  public boolean exact() {
    return exact;
  }

  @Override
  public int draws() {
    return draws;
  }

  @Override
  public int chains() {
    return chains;
  }

  @Override
  public List<String> scalars() {
    return List.copyOf(scalars.keySet());
  }

  @Override
  public double[] scalar(String name) {
    return find(scalars, name).clone();
  }

  @Override
  public List<String> paths() {
    return List.copyOf(paths.keySet());
  }

  @Override
  public double[] times() {
    return times.clone();
  }

  @Override
  public List<Marginal> path(String name) {
    double[][] values = find(paths, name);
    return IntStream.range(0, times.length)
        .mapToObj(point -> Summary.of(Stream.of(values).mapToDouble(draw -> draw[point]).toArray()))
        .map(each -> new Marginal(each.mean(), each.sd(), each.q05(), each.q50(), each.q95()))
        .toList();
  }

  @Override
  public double[][] pathDraws(String name, int most) {
    double[][] values = find(paths, name);
    int count = Math.min(draws, Math.max(1, most));
    return IntStream.range(0, count)
        .mapToObj(i -> values[(int) ((long) i * draws / count)].clone())
        .toArray(double[][]::new);
  }

  @Override
  public Optional<double[]> noted(String column) {
    return Optional.ofNullable(notes.get(column)).map(double[]::clone);
  }

  @Override
  public Map<String, String> settings() {
    return Map.copyOf(settings);
  }

  private static <T> T find(Map<String, T> all, String name) {
    T found = all.get(name);
    if (found == null) {
      throw new IllegalArgumentException("there is no '" + name + "' among " + all.keySet());
    }
    return found;
  }

  private static void requireLength(String what, int given, int wanted) {
    if (given != wanted) {
      throw new IllegalArgumentException(
          "give %s %s in place of %s".formatted(wanted, what, given));
    }
  }
}
