package org.latentforce.internal.model.system;

import java.util.function.DoubleUnaryOperator;
import org.latentforce.internal.compiler.expression.Evaluator;

/** Finds the standard coordinates that give some parameters. One thread uses it. */
public final class StandardScores {
  /** The search is even in asinh of a coordinate, which reaches far into heavy tails. */
  private static final double STRIDE = 0.25;

  private static final int STRIDES = 24;
  private static final int HALVINGS = 40;

  private final ParameterSpace space;
  private final Evaluator evaluator;

  public StandardScores(JointSystem system) {
    space = system.parameters();
    evaluator = new Evaluator(system.tracer());
  }

  /** A value on a bound gets a coordinate that gives it but for rounding. */
  public double[] of(double[] values) {
    double[] standard = new double[space.standard().size()];
    for (int i : space.parentsFirst()) {
      DoubleUnaryOperator miss =
          at ->
              evaluator.set(space.standard().get(i), Math.sinh(at)).of(space.values().get(i))
                  - values[i];
      standard[i] = Math.sinh(root(miss));
      evaluator.set(space.standard().get(i), standard[i]);
    }
    return standard;
  }

  /** Of a function that rises. */
  private static double root(DoubleUnaryOperator miss) {
    double sign = miss.applyAsDouble(0) < 0 ? 1 : -1;
    double near = 0;
    double far = sign * STRIDE;
    for (int stride = 1; stride < STRIDES && sign * miss.applyAsDouble(far) < 0; stride++) {
      near = far;
      far += sign * STRIDE;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (near + far) / 2;
      if (sign * miss.applyAsDouble(middle) < 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near;
  }
}
