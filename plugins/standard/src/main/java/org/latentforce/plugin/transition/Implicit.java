package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/**
 * Alexander's three-stage diagonally implicit Runge-Kutta method, which has order 3 and is L-stable
 * and stiffly accurate. Each stage takes a fixed number of Newton iterations, each with a fresh
 * Jacobian: a Rosenbrock method costs less, but fails where stiffness appears within the step, as
 * in kinetics that start from zero concentrations.
 */
record Implicit(int iterations) implements Integrator {
  /** The middle root of 6γ³ − 18γ² + 9γ − 1. */
  private static final double GAMMA = 0.435866521508459;

  private static final double[] TIMES = {GAMMA, (1 + GAMMA) / 2, 1};

  /** The tableau below its diagonal, on which every entry is γ. */
  private static final double[][] TABLEAU = {
    {},
    {(1 - GAMMA) / 2},
    {(-6 * GAMMA * GAMMA + 16 * GAMMA - 1) / 4, (6 * GAMMA * GAMMA - 20 * GAMMA + 5) / 4}
  };

  @Override
  public List<Real> cross(Step step, Field field, List<Real> states, double from, double to) {
    Real reach = step.size().times((to - from) * GAMMA);
    List<List<Real>> increments = new ArrayList<>();
    List<Real> stage = states;
    for (int i = 0; i < TIMES.length; i++) {
      List<Real> known = states;
      for (int j = 0; j < i; j++) {
        known = Vectors.along(known, Real.of(TABLEAU[i][j] / GAMMA), increments.get(j));
      }
      double time = (1 - TIMES[i]) * from + TIMES[i] * to;
      stage = solve(step, x -> field.at(x, time), reach, known, stage);
      // This is γh f(stage), without the stiffness that would magnify Newton's remaining error.
      increments.add(Vectors.minus(stage, known));
    }
    return stage;
  }

  /** Solves {@code x = known + reach · f(x)}. */
  private List<Real> solve(
      Step step, UnaryOperator<List<Real>> f, Real reach, List<Real> known, List<Real> guess) {
    boolean linear = isLinear(step, f, guess);
    List<Real> x = guess;
    for (int left = linear ? 1 : iterations; left > 0; left--) {
      List<Real> from = left > 1 ? x : x.stream().map(step::guess).toList();
      x = Vectors.plus(from, correction(step, f, reach, known, from));
    }
    if (!linear) {
      step.unsolved(correction(step, f, reach, known, x));
    }
    return x;
  }

  /** One step of Newton's method. */
  private static List<Real> correction(
      Step step, UnaryOperator<List<Real>> f, Real reach, List<Real> known, List<Real> x) {
    Matrix slope = Matrix.identity(x.size()).plus(step.jacobian(f, x).times(reach.negate()));
    return Elimination.solve(slope, Vectors.along(Vectors.minus(known, x), reach, f.apply(x)));
  }

  /**
   * Whether the Jacobian is the same formula at two unrelated points. Second derivatives would not
   * tell, as they vanish for a function with kinks too.
   */
  private static boolean isLinear(Step step, UnaryOperator<List<Real>> f, List<Real> at) {
    Matrix here = step.jacobian(f, at);
    Matrix there = step.jacobian(f, Vectors.plus(at, Vectors.of(at.size(), i -> step.size())));
    // Differentiating z · (here − there) by z has the engine simplify each difference.
    UnaryOperator<List<Real>> differences =
        z ->
            Vectors.of(
                at.size() * at.size(),
                k -> {
                  int i = k / at.size();
                  int j = k % at.size();
                  return z.get(0).times(here.get(i, j).minus(there.get(i, j)));
                });
    return step.jacobian(differences, List.of(Real.ONE)).transpose().row(0).stream()
        .allMatch(Real::isZero);
  }
}
