package org.latentforce.internal.benchmark.known.continuous;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Models of one force, for each prior, whose references are by dense algebra. */
final class ForceModels {
  /** The share of the rows without a reading, where the prior alone must bridge the gap. */
  private static final double MISSING = 0.1;

  private final Draft draft;

  /** A prior as a model file writes it, and its kernel at a value of the parameters. */
  private record Force(String text, Function<double[], DoubleBinaryOperator> kernel) {
    Force plus(Force other) {
      return new Force(
          text + " + " + other.text,
          p -> join(kernel.apply(p), other.kernel.apply(p), Double::sum));
    }
  }

  ForceModels(Draft draft) {
    this.draft = draft;
  }

  Function<double[], Conditional> matern(int order) {
    return read(maternPrior(order, 1), draft.pick(0.1, 0.3, 1), draft.pick(0.01, 0.1, 0.3));
  }

  Function<double[], Conditional> squaredExponential() {
    return read(smoothPrior(), draft.pick(0.15, 0.25, 0.5), draft.pick(0.001, 0.01, 0.03, 0.2));
  }

  Function<double[], Conditional> periodic() {
    return read(
        cyclePrior(draft.pick(0.3, 0.45, 0.8)),
        draft.pick(0.043, 0.07),
        draft.pick(0.02, 0.05, 0.2));
  }

  Function<double[], Conditional> quasiPeriodic() {
    draft.describe("quasi_periodic");
    Term shape = draft.unknown("shape", draft.pick(0.4, 0.6, 1), 0.25);
    Term coherence = draft.either("coherence", draft.pick(10, 50), 0.5);
    Force force =
        new Force(
            "quasi_periodic(1, %s, 1, %s)".formatted(shape, coherence),
            p ->
                join(
                    Kernels.periodic(1, shape.at(p), 1),
                    Kernels.matern(1, 1, coherence.at(p)),
                    (a, b) -> a * b));
    return read(force, draft.pick(0.043, 0.07), draft.pick(0.03, 0.1));
  }

  Function<double[], Conditional> oscillator() {
    draft.describe("oscillator");
    Term variance = draft.either("variance", 1, 0.5);
    Term period = draft.unknown("period", 2, 0.2);
    Term damping = draft.either("damping", draft.pick(0.05, 0.3, 2), 0.5);
    Force force =
        new Force(
            "oscillator(%s, %s, %s)".formatted(variance, period, damping),
            p -> Kernels.oscillator(variance.at(p), period.at(p), damping.at(p)));
    return read(force, draft.pick(0.1, 0.3), draft.pick(0.03, 0.2));
  }

  Function<double[], Conditional> walk(boolean integrated) {
    return read(walkPrior(integrated), draft.pick(0.2, 1), draft.pick(0.05, 0.3, 1));
  }

  /** A slow force, and a quick one. */
  Function<double[], Conditional> sum() {
    Force slow =
        draft.chance(0.5)
            ? walkPrior(draft.chance(0.5))
            : maternPrior(draft.random().nextInt(2, 5), 8);
    return draft.chance(0.5)
        ? read(slow.plus(cyclePrior(draft.pick(0.4, 0.7))), 0.07, draft.pick(0.03, 0.1))
        : read(slow.plus(smoothPrior()), 0.25, draft.pick(0.01, 0.1));
  }

  /** A smooth force that is seen only through a state. */
  Function<double[], Conditional> driven() {
    draft.describe("state");
    boolean cycle = draft.chance(0.4);
    Force force = cycle ? cyclePrior(draft.pick(0.4, 0.7)) : smoothPrior();
    double gap = cycle ? 0.07 : draft.pick(0.25, 0.5);
    Term rate = draft.unknown("rate", draft.pick(0.1, 0.5, 2) / gap, 0.4);
    int rows = draft.evenTimes((int) draft.pick(30, 50), gap).length;
    draft.entry("forces.u = \"%s\"", force.text);
    draft.entry("states.x { derivative = \"u - rate * x\", initial = 0 }");
    return read(
        "x",
        p -> Kernels.driven(force.kernel.apply(p), rate.at(p), gap, rows),
        gap * draft.pick(0.01, 0.1));
  }

  private Force maternPrior(int order, double typical) {
    String name = "matern" + (2 * order - 1) + "2";
    draft.describe(name);
    Term variance = draft.either("level", 1, 0.7);
    Term memory = draft.unknown("memory", typical, 0.5);
    return new Force(
        "%s(%s, %s)".formatted(name, variance, memory),
        p -> Kernels.matern(order, variance.at(p), memory.at(p)));
  }

  private Force smoothPrior() {
    draft.describe("squared_exponential");
    Term variance = draft.either("variance", 1, 0.7);
    Term length = draft.unknown("length", 1, 0.4);
    return new Force(
        "squared_exponential(%s, %s)".formatted(variance, length),
        p -> Kernels.squaredExponential(variance.at(p), length.at(p)));
  }

  /** The period is known closely, so that it has one mode. */
  private Force cyclePrior(double typical) {
    draft.describe("periodic");
    Term variance = draft.either("variance", 1, 0.5);
    Term shape = draft.unknown("shape", typical, 0.25);
    Term period = draft.chance(0.3) ? draft.unknown("period", 1, 0.003) : Term.of(1);
    return new Force(
        "periodic(%s, %s, %s)".formatted(variance, shape, period),
        p -> Kernels.periodic(variance.at(p), shape.at(p), period.at(p)));
  }

  /** Its start has the default spread, or one that the file states. */
  private Force walkPrior(boolean integrated) {
    String name = integrated ? "integrated_wiener" : "wiener";
    draft.describe(name);
    Term gain = draft.unknown("gain", draft.pick(0.03, 0.5), 0.8);
    double start = draft.pick(1, 1, 0.2, 50);
    return new Force(
        "%s(%s%s)".formatted(name, gain, start == 1 ? "" : ", " + start),
        p ->
            integrated
                ? Kernels.integratedWiener(gain.at(p), start, 1)
                : Kernels.wiener(gain.at(p), start));
  }

  private Function<double[], Conditional> read(Force force, double gap, double noise) {
    int rows = (int) draft.pick(30, 50, 80);
    boolean irregular = draft.chance(0.4);
    double[] times =
        irregular
            ? draft.times(
                DoubleStream.iterate(0, t -> t + gap * (0.02 + draft.random().nextExponential()))
                    .limit(rows))
            : draft.evenTimes(rows, gap);
    if (irregular) {
      draft.describe("irregular");
    }
    draft.entry("forces.u = \"%s\"", force.text);
    return read("u", p -> Kernels.at(force.kernel.apply(p), times), noise);
  }

  private Function<double[], Conditional> read(
      String signal, Function<double[], double[][]> covariance, double typicalNoise) {
    Term noise = draft.either("noise", typicalNoise, 0.5);
    draft.entry("observations.y = \"normal(%s, %s)\"", signal, noise);
    double[] data =
        new Regression(covariance.apply(draft.truth()), noise.truth()).simulate(draft.random());
    for (int row = 1; row < data.length - 1; row++) {
      data[row] = draft.chance(MISSING) ? Double.NaN : data[row];
    }
    draft.column("y", data);
    int[] scored = draft.score(1, List.of(signal));
    return p -> new Regression(covariance.apply(p), noise.at(p)).given(data, scored);
  }

  private static DoubleBinaryOperator join(
      DoubleBinaryOperator one, DoubleBinaryOperator other, DoubleBinaryOperator how) {
    return (s, t) -> how.applyAsDouble(one.applyAsDouble(s, t), other.applyAsDouble(s, t));
  }
}
