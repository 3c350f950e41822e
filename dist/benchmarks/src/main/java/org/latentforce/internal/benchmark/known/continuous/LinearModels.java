package org.latentforce.internal.benchmark.known.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Linear systems, whose references are by a Kalman filter: a chain of compartments, or a mass on a
 * spring. Every slow compartment is read, so that no two rates can change places.
 */
final class LinearModels {
  /** What a system is sure to have. It has each of the first four by chance as well. */
  enum Trait {
    STIFF,
    ROUGH_FORCE,
    DIFFUSION,
    TOTALS,
    LONG
  }

  /** The path is scored within this many rows of the end, which bounds the smoother's work. */
  private static final int SCORED_STRETCH = 60;

  /** Irregular gaps are from 1 to 30 ticks, where a typical one has this many. */
  private static final int TICKS = 10;

  private final Draft draft;
  private final Trait trait;
  private final double gap;
  private final List<String> names = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** What drives a component, how it starts and how it is read. Each is a variance or an sd. */
  private final Map<Integer, ToDoubleFunction<double[]>> variances = new LinkedHashMap<>();

  private final Map<Integer, ToDoubleFunction<double[]>> starts = new LinkedHashMap<>();
  private final Map<Integer, Term> noises = new LinkedHashMap<>();

  /** One term of a component's derivative. */
  private record Link(int to, int from, String text, ToDoubleFunction<double[]> weight) {}

  LinearModels(Draft draft, Trait trait) {
    this.draft = draft;
    this.trait = trait;
    gap = draft.pick(0.5, 1, 2);
  }

  Function<double[], Conditional> draw() {
    boolean stiff = has(Trait.STIFF);
    boolean forced = has(Trait.ROUGH_FORCE);
    boolean diffuse = has(Trait.DIFFUSION);
    boolean totals = has(Trait.TOTALS);
    boolean spring = !stiff && draft.chance(0.3);
    int states = spring ? 2 : draft.random().nextInt(stiff ? 2 : 1, trait == Trait.LONG ? 4 : 5);
    IntStream.rangeClosed(1, states).forEach(i -> names.add("x" + i));
    double rate = spring ? spring() : chain(states, stiff);
    if (forced) {
      force(rate);
    }
    int shown = names.size();
    int total = totals ? shown : -1;
    if (totals) {
      names.add("total");
      links.add(new Link(total, states - 1, "", p -> 1));
    }
    int n = names.size();
    boolean driven = !(forced || diffuse) || draft.chance(0.5);
    boolean held = draft.chance(0.5);
    if (driven) {
      draft.describe(held ? "held input" : "input");
      draft.entry("inputs.drive { interpolation = %s }", held ? "hold" : "linear");
      Term gain = draft.unknown("gain", 1 / gap, 0.5);
      links.add(new Link(0, n, " + " + gain + " * drive", gain::at));
      links.add(new Link(n, n + 1, "", p -> 1));
    }
    for (int i = 0; i < states; i++) {
      state(i, diffuse && (i == 0 || (!spring && draft.chance(0.5))));
    }
    for (int i = stiff || spring ? 1 : 0; i < states; i++) {
      boolean summed = totals && i == states - 1;
      Term noise = draft.either("noise" + (i + 1), draft.pick(0.03, 0.1, 0.3), 0.5);
      noises.put(summed ? total : i, noise);
      draft.entry(
          "observations.y_%s = \"normal(%s, %s)\"",
          names.get(summed ? total : i),
          summed ? "integral(" + names.get(i) + ")" : names.get(i),
          noise);
    }
    Kalman.Rows rows = rows(total, driven, held);
    filter(rows, draft.truth()).simulate(draft.random());
    int[] scored =
        draft.score(Math.max(1, rows.ticks().length - SCORED_STRETCH), names.subList(0, shown));
    return p -> filter(rows, p).given(scored, shown);
  }

  private boolean has(Trait some) {
    boolean has = trait == some || draft.chance(0.3);
    if (has) {
      draft.describe(some.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    return has;
  }

  /** Returns the typical rate of the first compartment, or of the second if the first is stiff. */
  private double chain(int states, boolean stiff) {
    draft.describe("chain of " + states);
    for (int i = 0; i < states; i++) {
      double typical = (stiff && i == 0 ? draft.pick(20, 100, 1000) : draft.pick(0.3, 0.6)) / gap;
      Term rate = draft.unknown("k" + (i + 1), typical, 0.4);
      link(i, i, -1, rate);
      if (i + 1 < states) {
        link(i + 1, i, 1, rate);
      }
      if (i > 0 && draft.chance(0.4)) {
        Term back = draft.either("back" + (i + 1), 0.2 / gap, 0.4);
        link(i, i, -1, back);
        link(i - 1, i, 1, back);
      }
    }
    return 0.3 / gap;
  }

  /** The velocity and then the position, with about ten rows in a period. */
  private double spring() {
    draft.describe("spring");
    link(0, 1, -1, draft.unknown("stiffness", 0.4 / (gap * gap), 0.4));
    link(0, 0, -1, draft.unknown("damping", 0.4 / gap, 0.4));
    link(1, 0, 1, Term.of(1));
    return 0.4 / gap;
  }

  private void link(int to, int from, int sign, Term weight) {
    String text = (sign < 0 ? " - " : " + ") + weight + " * " + names.get(from);
    links.add(new Link(to, from, text, p -> sign * weight.at(p)));
  }

  /**
   * A random walk, or a force whose memory is too far from the given rate to change places with it.
   */
  private void force(double rate) {
    int u = names.size();
    names.add("u");
    link(0, u, 1, Term.of(1));
    if (draft.chance(0.3)) {
      Term variance = draft.unknown("variance", 0.02, 0.7);
      draft.entry("forces.u = \"wiener(%s)\"", variance);
      variances.put(u, variance::at);
      starts.put(u, p -> 1);
    } else {
      Term variance = draft.unknown("variance", 0.5, 0.7);
      Term memory = draft.either("memory", draft.pick(0.06, 8) / rate, 0.4);
      draft.entry("forces.u = \"matern12(%s, %s)\"", variance, memory);
      links.add(new Link(u, u, "", p -> -1 / memory.at(p)));
      variances.put(u, p -> 2 * variance.at(p) / memory.at(p));
      starts.put(u, variance::at);
    }
  }

  private void state(int i, boolean diffuse) {
    String diffusion = "";
    if (diffuse) {
      Term s = draft.unknown("s" + (i + 1), draft.pick(0.2, 0.6), 0.5);
      variances.put(i, p -> s.at(p) * s.at(p));
      diffusion = ", diffusion = " + s;
    }
    boolean drawn = draft.chance(0.5);
    if (drawn) {
      starts.put(i, p -> 1);
    }
    String derivative =
        links.stream().filter(link -> link.to == i).map(Link::text).collect(Collectors.joining());
    draft.entry(
        "states.%s { derivative = \"%s\"%s, initial = %s }",
        names.get(i),
        derivative.replaceFirst("^ \\+ ", "").strip(),
        diffusion,
        drawn ? "\"normal(0, 1)\"" : "0");
  }

  /** Readings are 0 until they are simulated. */
  private Kalman.Rows rows(int total, boolean driven, boolean held) {
    RandomGenerator random = draft.random();
    int count =
        (int) (trait == Trait.LONG ? draft.pick(1000, 2000, 5000) : draft.pick(25, 60, 150));
    boolean irregular = draft.chance(0.4);
    if (irregular) {
      draft.describe("irregular");
    }
    double tick = irregular ? gap / TICKS : gap;
    int[] ticks = new int[count];
    Arrays.setAll(
        ticks,
        row -> irregular ? (int) Math.min(3 * TICKS, 1 + TICKS * random.nextExponential()) : 1);
    int[] elapsed = ticks.clone();
    Arrays.parallelPrefix(elapsed, Integer::sum);
    draft.times(Arrays.stream(elapsed).mapToDouble(sum -> (sum - ticks[0]) * tick));
    double[] inputs = new double[count];
    double[] slopes = new double[count];
    if (driven) {
      Arrays.setAll(inputs, row -> Math.rint(100 * random.nextDouble(0.2, 2)) / 100);
      draft.column("drive", inputs);
    }
    for (int row = 1; row < count && !held; row++) {
      slopes[row - 1] = (inputs[row] - inputs[row - 1]) / (ticks[row] * tick);
    }
    double[][] data = new double[names.size()][count];
    for (int c = 0; c < data.length; c++) {
      if (noises.containsKey(c)) {
        draft.column("y_" + names.get(c), data[c]);
      } else {
        Arrays.fill(data[c], Double.NaN);
      }
    }
    if (total >= 0) {
      data[total][0] = Double.NaN;
    }
    return new Kalman.Rows(tick, ticks, inputs, slopes, data, total);
  }

  private Kalman filter(Kalman.Rows rows, double[] p) {
    int n = names.size();
    double[][] feedback = new double[n + 2][n + 2];
    links.forEach(link -> feedback[link.to][link.from] += link.weight.applyAsDouble(p));
    double[] driving = new double[n + 2];
    variances.forEach((i, variance) -> driving[i] = variance.applyAsDouble(p));
    double[] initial = new double[n];
    starts.forEach((i, variance) -> initial[i] = variance.applyAsDouble(p));
    double[] sds = new double[n];
    noises.forEach((i, noise) -> sds[i] = noise.at(p));
    return new Kalman(rows, feedback, driving, initial, sds);
  }
}
