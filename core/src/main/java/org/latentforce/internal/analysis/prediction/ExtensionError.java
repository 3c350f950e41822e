package org.latentforce.internal.analysis.prediction;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.checks.Extreme;
import org.latentforce.internal.engine.checks.StateSpreads;
import org.latentforce.internal.engine.checks.Typical;
import org.latentforce.internal.engine.checks.Words;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.data.Extension;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * Measures the error of the steps that a prediction adds. A fit's own steps may not suit them: a
 * later dose or switch can make the system faster, and a time between nodes can fall inside a
 * transient that the fit stepped over.
 *
 * <p>From the end of each whole step, a block of draws goes on without noise to the next new time,
 * in the steps as they are and in halves.
 */
public final class ExtensionError {
  private static final int LANES = Backend.BLOCK;

  /**
   * Of a state's greatest size: the unit where its spread is less, as it is once it has decayed.
   */
  private static final double LEAST_UNIT = 1e-3;

  private final Stepper stepper;
  private final Dataset dataset;
  private final Mesh mesh;
  private final Mesh halves;
  private final JointPaths draws;
  private final double[] sizes;
  private final Stepper.Walker whole;
  private final Stepper.Walker halved;
  private Extreme worst = Extreme.NONE;

  private ExtensionError(Draws posterior, Extension extension, Workers workers) {
    DrawBlock block = ExtendedDraws.sample(posterior, extension, workers);
    stepper = posterior.frame().stepper();
    dataset = extension.dataset();
    mesh = dataset.mesh();
    halves = mesh.halved();
    draws = block.states();
    whole = stepper.walker(block.scalars());
    halved = stepper.walker(block.scalars());
    sizes = sizes(posterior, workers);
  }

  /** The worst error, in posterior standard deviations. */
  public static Extreme measure(Draws posterior, Extension extension, Workers workers) {
    return new ExtensionError(posterior, extension, workers).run(extension, workers);
  }

  /** Each state's greatest size in the fit. */
  private static double[] sizes(Draws posterior, Workers workers) {
    JointPaths fitted = posterior.thinned(1).open(workers).blocks().read(0, 0).states();
    double[] sizes = new double[posterior.frame().model().states().size()];
    for (int node = 0; node < posterior.frame().mesh().nodes(); node++) {
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = Math.max(sizes[i], Math.abs(fitted.get(node, i, 0)));
      }
    }
    return sizes;
  }

  private Extreme run(Extension extension, Workers workers) {
    JointPaths coarse = turns(mesh);
    JointPaths fine = turns(halves);
    for (int node = 0, from = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      if (mesh.startsSeries(node)
          || (Arrays.binarySearch(extension.oldNodes(), node) >= 0 && !mesh.divides(node))) {
        from = node;
      } else if (mesh.shown()[mesh.point(node)] == node
          || Arrays.binarySearch(extension.requested(), node) >= 0) {
        Lanes start = draws.at(from);
        compare(
            node,
            start,
            walk(whole, mesh, from, node, start, coarse),
            walk(halved, halves, halves.shown()[from], halves.shown()[node], start, fine));
        from = node;
      }
    }
    return worst;
  }

  private JointPaths turns(Mesh on) {
    return new JointPaths(
        PathLayout.cyclic(on.nodes(), 2, stepper.dimension()),
        Lanes.block(2 * stepper.dimension()));
  }

  private static Lanes walk(
      Stepper.Walker walker, Mesh on, int from, int to, Lanes start, JointPaths states) {
    states.put(from, start);
    for (int node = from + 1; node <= to; node++) {
      walker.advance(on, node, states, () -> 0);
    }
    return states.at(to);
  }

  /** A draw that had broken down before says nothing of these steps. */
  private void compare(int node, Lanes start, Lanes coarse, Lanes fine) {
    for (int i = 0; i < sizes.length; i++) {
      int state = i;
      Summary drawn =
          Summary.of(
              IntStream.range(0, LANES)
                  .mapToDouble(lane -> draws.get(node, state, lane))
                  .filter(Double::isFinite)
                  .toArray());
      double unit = LEAST_UNIT * sizes[i] + Double.MIN_NORMAL;
      if (Double.isFinite(drawn.q50())) {
        unit = Doubles.max(unit, StateSpreads.spread(drawn), LEAST_UNIT * Math.abs(drawn.q50()));
      }
      double error =
          Typical.size(
                  lane ->
                      Double.isFinite(start.get(state, lane))
                          ? coarse.get(state, lane) - fine.get(state, lane)
                          : 0)
              / unit;
      if (error > worst.value()) {
        worst =
            new Extreme(
                error, stepper.model().states().get(i).name() + " at " + Words.time(dataset, node));
      }
    }
  }
}
