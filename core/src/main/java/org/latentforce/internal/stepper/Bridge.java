package org.latentforce.internal.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.SymbolicModel.State;
import org.latentforce.internal.system.JointSystem;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/**
 * Draws the path between two known joint states, on finer steps. Threads may share it, each with a
 * solver.
 *
 * <p>Let g(w) be the noisy components (the forces', and the states that have a diffusion) after the
 * finer steps, with innovations w. A draw w₀ is moved to the nearest w at which g meets the known
 * end e, by Gauss-Newton steps {@code w ← w₀ + Jᵀ (J Jᵀ)⁻¹ (e − g(w) + J (w − w₀))}. Where g is
 * linear, as it is for forces, one step gives an exact conditional draw. The other states follow
 * from their equations, and so miss the known end by the error of the coarser step.
 */
public final class Bridge {
  private static final int LANES = Backend.BLOCK;
  private static final int MOST_ITERATIONS = 40;
  private static final double TOLERANCE = 1e-7;

  /** A non-linear solve moves no innovation by more than this at once. */
  private static final double LONGEST_MOVE = 2;

  private final int innovations;
  private final int[] noisy;

  /** The noisy components, and then all others that can reach them. */
  private final int[] linked;

  private final boolean linear;
  private final Formulas step;

  /** For each linked component, its slopes by the linked components and by the innovations. */
  private final Formulas slopes;

  Bridge(JointSystem system, Formulas step) {
    this.step = step;
    Tracer tracer = system.tracer();
    List<State> states = system.model().states();
    List<Real> next = system.step().next();
    List<Real> noise = system.step().noise();

    innovations = noise.size();
    noisy =
        IntStream.range(0, innovations == 0 ? 0 : system.moving())
            .filter(i -> i >= states.size() || !states.get(i).diffusion().isZero())
            .toArray();
    linked = linked(system, noisy);
    List<Real> variables = new ArrayList<>();
    Arrays.stream(linked).forEach(i -> variables.add(system.state().get(i)));
    variables.addAll(noise);
    Matrix jacobian =
        tracer.jacobian(Arrays.stream(linked).mapToObj(next::get).toList(), variables);
    List<Real> entries = new ArrayList<>();
    for (int i = 0; i < linked.length; i++) {
      entries.addAll(jacobian.row(i));
    }
    linear = !tracer.uses(entries, variables);

    slopes = new Formulas(system, entries, noise);
  }

  private static int[] linked(JointSystem system, int[] noisy) {
    Tracer tracer = system.tracer();
    List<Integer> found = new ArrayList<>(Arrays.stream(noisy).boxed().toList());
    for (int at = 0; at < found.size(); at++) {
      int root = tracer.node(system.step().next().get(found.get(at)));
      int[] used = tracer.graph().reachable(new int[] {root});
      for (int i = 0; i < system.state().size(); i++) {
        if (Arrays.binarySearch(used, tracer.node(system.state().get(i))) >= 0
            && !found.contains(i)) {
          found.add(i);
        }
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A solver for one block of draws. */
  public Solver solver(Lanes parameters) {
    return new Solver(parameters);
  }

  /** One thread's bridges, for one block of draws. */
  public final class Solver {
    private final Formulas.Runner stepRunner;
    private final Formulas.Runner slopeRunner;
    private final int width = linked.length + innovations;
    private final double[] local = new double[linked.length * width * LANES];

    private Solver(Lanes parameters) {
      stepRunner = step.runner(parameters);
      slopeRunner = slopes.runner(parameters);
    }

    /**
     * Draws the nodes between two nodes of a mesh. A lane whose path breaks down is not finite.
     *
     * @param states has the known states at {@code from} and {@code to}. The state at {@code to} is
     *     replaced by the one that the finer steps reach
     */
    public void cross(Mesh mesh, int from, int to, JointPaths states, ContinuousSampler normal) {
      Lanes known = states.at(to);
      double[] drawn = new double[(to - from) * innovations * LANES];
      Arrays.setAll(drawn, i -> normal.sample());
      double[] noise = drawn.clone();
      double[] lastFinite = new double[noise.length];
      sweep(mesh, from, to, states, noise);
      boolean open = noisy.length > 0;
      for (int iteration = 0; open && iteration < MOST_ITERATIONS; iteration++) {
        double[] miss = new double[noisy.length * LANES];
        for (int at = 0; at < miss.length; at++) {
          int component = noisy[at / LANES];
          miss[at] = known.get(component, at % LANES) - states.get(to, component, at % LANES);
        }
        double[] nearest =
            Projection.nearest(jacobian(mesh, from, to, states, noise), miss, noise, drawn);
        if (linear) {
          noise = nearest;
          open = false;
        } else {
          open = move(noise, nearest, lastFinite);
        }
        sweep(mesh, from, to, states, noise);
      }
    }

    private void sweep(Mesh mesh, int from, int to, JointPaths states, double[] noise) {
      for (int node = from + 1; node <= to; node++) {
        load(stepRunner, mesh, from, node, states, noise).run(states, node);
      }
    }

    private Formulas.Runner load(
        Formulas.Runner runner, Mesh mesh, int from, int node, JointPaths states, double[] noise) {
      return runner
          .moveTo(mesh, node)
          .state(states, node - 1)
          .others(noise, (node - 1 - from) * innovations);
    }

    /** The rows of J, by the chain rule from the last step back to the first. */
    private double[][] jacobian(Mesh mesh, int from, int to, JointPaths states, double[] noise) {
      double[][] rows = new double[noisy.length][noise.length];
      double[][] reach = new double[noisy.length][width * LANES];
      for (int row = 0; row < noisy.length; row++) {
        Arrays.fill(reach[row], row * LANES, (row + 1) * LANES, 1);
      }
      double[] earlier = new double[width * LANES];
      for (int node = to; node > from; node--) {
        load(slopeRunner, mesh, from, node, states, noise).run(local, 0);
        for (int row = 0; row < noisy.length; row++) {
          Arrays.fill(earlier, 0);
          for (int i = 0; i < linked.length; i++) {
            for (int at = 0; at < earlier.length; at += LANES) {
              for (int lane = 0; lane < LANES; lane++) {
                earlier[at + lane] +=
                    reach[row][i * LANES + lane] * local[i * earlier.length + at + lane];
              }
            }
          }
          System.arraycopy(earlier, 0, reach[row], 0, earlier.length);
          int size = innovations * LANES;
          System.arraycopy(
              earlier, linked.length * LANES, rows[row], (node - 1 - from) * size, size);
        }
      }
      return rows;
    }
  }

  /**
   * Moves each lane towards its proposal or, if that is not finite, halfway back to where it last
   * was. Returns whether any lane is still moving.
   */
  private static boolean move(double[] noise, double[] proposal, double[] lastFinite) {
    boolean moving = false;
    for (int lane = 0; lane < LANES; lane++) {
      double longest = 0;
      for (int at = lane; at < noise.length; at += LANES) {
        longest = Math.max(longest, Math.abs(proposal[at] - noise[at]));
      }
      moving |= !(longest < TOLERANCE);
      for (int at = lane; at < noise.length; at += LANES) {
        if (Double.isFinite(longest)) {
          lastFinite[at] = noise[at];
          noise[at] += (proposal[at] - noise[at]) * Math.min(1, LONGEST_MOVE / longest);
        } else {
          noise[at] = (noise[at] + lastFinite[at]) / 2;
        }
      }
    }
    return moving;
  }
}
