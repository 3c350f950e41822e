package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;

/**
 * Serves a likelihood that is 1 where an argument is infinite, as a censored lognormal is where its
 * prediction is 0. Its value is right there, but its derivatives would be 0 × ∞.
 */
final class RemovableSingularity {
  private static final double HUGE = 1e300;

  /** A log probability within this of zero is certainty. */
  private static final double ROUNDING = 1e-9;

  private RemovableSingularity() {}

  /** Whether an infinite argument can make some value certain. */
  static boolean arises(Observation observation) {
    Real value = Real.variable();
    Real density = observation.distribution().logDensity(value);
    Evaluator evaluator = new Evaluator(new Tracer());
    double[] ordinary =
        IntStream.range(0, observation.slots().size())
            .mapToDouble(i -> 1 - 1.0 / (i + 2))
            .toArray();
    return observation.slots().stream()
        .anyMatch(
            slot ->
                DoubleStream.of(-1, 1)
                    .anyMatch(
                        sign ->
                            evaluator
                                    .set(observation.slots(), ordinary)
                                    .set(slot, sign * Double.POSITIVE_INFINITY)
                                    .set(value, sign * HUGE)
                                    .of(density)
                                == 0));
  }

  /**
   * The arguments, each replaced by 1 where it is infinite, and with no slope through a logarithm
   * of zero.
   */
  static List<Real> finite(Tracer tracer, List<Real> arguments) {
    Graph graph = tracer.graph();
    int[] logs =
        Arrays.stream(graph.reachable(tracer.nodes(arguments)))
            .filter(node -> graph.op(node) == Op.LOG)
            .toArray();
    int[] images = new int[logs.length];
    for (int i = 0; i < logs.length; i++) {
      Real x =
          tracer.real(
              graph
                  .substitute(
                      new int[] {graph.operand(logs[i], 0)},
                      Arrays.copyOf(logs, i),
                      Arrays.copyOf(images, i))[0]);
      images[i] =
          tracer.node(
              x.ifPositive(x.ifPositive(x, Real.ONE).log(), Real.of(Double.NEGATIVE_INFINITY)));
    }
    return tracer.reals(graph.substitute(tracer.nodes(arguments), logs, images)).stream()
        .map(argument -> Real.of(HUGE).minus(argument.abs()).ifPositive(argument, Real.ONE))
        .toList();
  }

  /**
   * The log density wherever it has a value.
   *
   * @param plain at the arguments as they are, which only conditions read
   * @param safe at the {@link #finite} ones
   */
  static Real logDensity(List<Real> arguments, Real plain, Real safe) {
    Real size = arguments.stream().map(Real::abs).reduce(Real.ZERO, Real::plus);
    return Real.of(HUGE)
        .minus(size)
        .ifPositive(safe, plain.plus(ROUNDING).ifPositive(Real.ZERO, Real.of(Double.NaN)));
  }
}
