package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.util.MathArrays;

/** Equations without noise under an input that oscillates, which are solved in closed form. */
final class CycleModels {
  private final Draft draft;
  private final Cycle cycle;

  CycleModels(Draft draft) {
    this.draft = draft;
    cycle = new Cycle(draft.pick(0.5, 0.9), draft.pick(1, 1, 0.25, 24), draft.pick(0, 0, 1, 2.5));
  }

  /**
   * The rows are a whole number of cycles apart, or nearly so, and often their quarters are too.
   */
  Function<double[], Conditional> aliased() {
    draft.describe("aliased cycle");
    double gap = cycle.period() * draft.pick(7, 8, 8.002, 12, 16, 24, 40);
    Term gain = draft.unknown("gain", 1 / gap, 0.7);
    Term rate =
        draft.chance(0.7) ? draft.unknown("rate", draft.pick(0.1, 0.5) / gap, 0.5) : Term.of(0);
    draft.entry("states.x { derivative = \"gain * %s - %s * x\", initial = 0 }", cycle, rate);
    return read(
        draft.evenTimes((int) draft.pick(51, 101), gap),
        p -> t -> cycle.response(0, gain.at(p), rate.at(p), t));
  }

  /** A state that follows the cycle closely. In the logistic form, its reciprocal does. */
  Function<double[], Conditional> stiff() {
    boolean logistic = draft.chance(0.5);
    draft.describe(logistic ? "stiff logistic, cycle" : "stiff, cycle");
    Term level = draft.unknown("level", 1, 0.4);
    Term rate = draft.unknown("rate", draft.pick(20, 60, 300) / cycle.period(), 0.5);
    draft.entry(
        logistic
            ? "states.x { derivative = \"rate * x * (1 - x * level * %s)\", initial = 0.5 }"
            : "states.x { derivative = \"rate * (level * %s - x)\", initial = 2 }",
        cycle);
    return read(
        cycle.period() * draft.pick(0.13, 0.37),
        p ->
            t ->
                Math.pow(
                    cycle.response(2, rate.at(p) * level.at(p), rate.at(p), t), logistic ? -1 : 1));
  }

  /** Logistic growth at a rate that oscillates, so that the log odds are the rate's integral. */
  Function<double[], Conditional> seasonal() {
    draft.describe("seasonal growth");
    double gap = cycle.period() * draft.pick(0.3, 1, 2.7, 4, 8);
    Term rate = draft.unknown("rate", 0.4 / gap, 0.3);
    Term capacity = draft.unknown("capacity", 3, 0.3);
    Term start = draft.either("start", 0.1, 0.4);
    draft.entry(
        "states.x { derivative = \"rate * %s * x * (1 - x / capacity)\", initial = %s }",
        cycle, start);
    return read(
        gap,
        p ->
            t ->
                capacity.at(p)
                    / (1
                        + (capacity.at(p) / start.at(p) - 1)
                            * Math.exp(-cycle.response(0, rate.at(p), 0, t))));
  }

  private Function<double[], Conditional> read(
      double gap, Function<double[], DoubleUnaryOperator> solution) {
    return read(draft.evenTimes((int) draft.pick(13, 26, 51), gap), solution);
  }

  private Function<double[], Conditional> read(
      double[] times, Function<double[], DoubleUnaryOperator> solution) {
    Term noise = draft.either("noise", draft.pick(0.02, 0.1, 0.3), 0.5);
    draft.entry("observations.y = \"normal(x, %s)\"", noise);
    double[] data =
        Arrays.stream(times)
            .map(solution.apply(draft.truth()))
            .map(x -> x + noise.truth() * draft.random().nextGaussian())
            .toArray();
    draft.column("y", data);
    int[] scored = draft.score(1, List.of("x"));
    return p -> {
      double[] path = Arrays.stream(times).map(solution.apply(p)).toArray();
      return new Conditional(
          -Math.pow(MathArrays.distance(path, data) / noise.at(p), 2) / 2
              - data.length * Math.log(noise.at(p)),
          () -> Arrays.stream(scored).mapToObj(row -> Conditional.normal(path[row], 0)).toList());
    };
  }
}
