package org.latentforce.internal.engine.checks;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;

/**
 * Compares the centre and the spread of a whole step with those of two half steps. It serves the
 * states that take noise of their own, which a bridge would bring to the same end whatever the
 * error.
 */
final class StepMoments {
  private static final int LANES = Backend.BLOCK;

  private final Formulas.Runner whole;
  private final Formulas.Runner half;
  private final int innovations;
  private final double[] noise;
  private final double[] moved;
  private final double[] wholeCentre;
  private final double[] wholeVariance;
  private final double[] halvedCentre;
  private final double[] halvedVariance;

  StepMoments(Stepper stepper, Lanes parameters) {
    whole = stepper.flow().runner(parameters);
    half = stepper.flow().runner(parameters);
    innovations = stepper.innovations();
    noise = new double[2 * innovations * LANES];
    moved = new double[stepper.dimension() * LANES];
    wholeCentre = moved.clone();
    wholeVariance = moved.clone();
    halvedCentre = moved.clone();
    halvedVariance = moved.clone();
  }

  /** Measures the step that arrives at a node, from the given joint state. */
  void cross(Mesh mesh, int node, Mesh halves, double[] start) {
    int end = halves.shown()[node];
    measure(
        innovations,
        () -> whole.moveTo(mesh, node).state(start, 0).others(noise, 0).run(moved, 0),
        wholeCentre,
        wholeVariance);
    measure(
        2 * innovations,
        () -> {
          half.moveTo(halves, end - 1).state(start, 0).others(noise, 0).run(moved, 0);
          half.moveTo(halves, end).state(moved, 0).others(noise, innovations).run(moved, 0);
        },
        halvedCentre,
        halvedVariance);
  }

  /** Takes the step without noise, and then with each innovation in turn at one. */
  private void measure(int count, Runnable step, double[] centre, double[] variance) {
    step.run();
    System.arraycopy(moved, 0, centre, 0, moved.length);
    Arrays.fill(variance, 0);
    for (int j = 0; j < count; j++) {
      Arrays.fill(noise, j * LANES, (j + 1) * LANES, 1);
      step.run();
      Arrays.fill(noise, j * LANES, (j + 1) * LANES, 0);
      for (int at = 0; at < moved.length; at++) {
        variance[at] += (moved[at] - centre[at]) * (moved[at] - centre[at]);
      }
    }
  }

  /**
   * The change in a state's centre and spread together. The step's own noise absorbs an error, so
   * its spread is the unit if it is larger than the posterior's.
   */
  double error(int state, int lane, double posteriorSpread) {
    int at = state * LANES + lane;
    double spread = Math.sqrt(wholeVariance[at]);
    return Math.hypot(halvedCentre[at] - wholeCentre[at], Math.sqrt(halvedVariance[at]) - spread)
        / Math.max(posteriorSpread, spread);
  }
}
