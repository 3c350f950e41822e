package org.latentforce.internal.model.stepper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Noise;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

/**
 * The noise that a transition leaves out of a fast state. One that decays at the rate r, with the
 * diffusion g, jitters with the variance g² / 2r. A stable transition keeps that up to some limit
 * of the rate times the step, and beyond it only in proportion. Threads may share it.
 */
public final class LostNoise {
  /** A transition has passed its limit where it keeps less than this share of the variance. */
  private static final double KEPT = 0.75;

  /** The limit is sought among so many powers of two. Longer steps round slow rates away. */
  private static final int POWERS = 50;

  /** The states that have a diffusion. */
  private final int[] jittering;

  private final int states;
  private final Formulas formulas;
  private final double limit;

  LostNoise(JointSystem system, Transition transition) {
    List<State> all = system.model().states();
    List<Real> found = new ArrayList<>();
    IntStream.Builder chosen = IntStream.builder();
    for (int i = 0; i < all.size(); i++) {
      if (!all.get(i).diffusion().isZero()) {
        List<Real> own = system.atNode(List.of(all.get(i).derivative(), all.get(i).diffusion()));
        Real rate =
            system.tracer().gradient(own.get(0), system.state().subList(i, i + 1)).get(0).negate();
        found.addAll(List.of(rate, own.get(1).square().dividedBy(rate.times(2))));
        chosen.add(i);
      }
    }
    states = all.size();
    jittering = chosen.build().toArray();
    formulas = new Formulas(system, found, List.of());
    limit = found.isEmpty() ? Double.POSITIVE_INFINITY : limit(transition);
  }

  /**
   * For each state, the mean variance that is left out at some nodes of a block of paths, even if
   * each step has some parts.
   */
  public double[] variances(Mesh mesh, int parts, Lanes scalars, JointPaths paths, int[] nodes) {
    double[] lost = new double[states];
    Formulas.Runner runner = formulas.runner(scalars);
    Lanes values = Lanes.block(2 * jittering.length);
    for (int node : Double.isInfinite(limit) ? new int[0] : nodes) {
      runner.at(mesh, node, paths).run(values.values(), 0);
      for (int k = 0; k < jittering.length; k++) {
        for (int lane = 0; lane < values.width(); lane++) {
          double kept = parts * limit / (values.get(2 * k, lane) * mesh.steps()[node]);
          double own = (1 - kept) * values.get(2 * k + 1, lane);
          lost[jittering[k]] += kept > 0 && own > 0 ? own / values.width() / nodes.length : 0;
        }
      }
    }
    return lost;
  }

  /** Infinite for a transition that becomes unstable first, which every comparison shows. */
  private static double limit(Transition transition) {
    JointSystem system =
        Stiffness.decay(transition, new Noise(Map.of(Noise.OWN, Real.ONE), Noise.Bounding.NONE));
    List<Real> variables = Lists.join(system.state(), system.step().noise());
    List<Real> slopes = system.tracer().gradient(system.step().next().get(0), variables);
    Evaluator evaluator =
        new Evaluator(system.tracer())
            .set(variables, new double[variables.size()])
            .set(system.model().time(), 0);
    for (int power = 0; power < POWERS; power++) {
      double[] own = evaluator.set(system.size(), Math.scalb(1.0, power)).of(slopes);
      if (!(Math.abs(own[0]) < 1)) {
        break;
      }
      if (2 * StatUtils.sumSq(own, 1, own.length - 1) / (1 - own[0] * own[0]) < KEPT) {
        return Math.scalb(1.0, power - 1);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
