package org.latentforce.internal.model.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.LinearEquations;
import org.latentforce.spi.Real;

/**
 * Draws the path between two known joint states, on finer steps. Threads may share it, each with a
 * solver.
 *
 * <p>Let g(w) be the noisy components (the forces', and the states that have a diffusion or, under
 * an exact step, that any noise reaches) after the finer steps, with innovations w. A draw w₀ is
 * moved to the nearest w at which g meets the known end e, by Gauss-Newton steps {@code w ← w₀ + Jᵀ
 * (J Jᵀ)⁻¹ (e − g(w) + J (w − w₀))}. Where g is linear, as it is for forces, one step gives an
 * exact conditional draw. The other states follow from their equations, and so miss the known end
 * by the error of the coarser step. The noisy ones miss it by what {@link Projection} puts down to
 * numerical error.
 */
public final class Bridge {
  private static final int LANES = Backend.BLOCK;
  private static final int MOST_ITERATIONS = 40;
  private static final double TOLERANCE = 1e-7;

  /** A non-linear solve moves no innovation by more than this at once. */
  private static final double LONGEST_MOVE = 2;

  /** The share of a component's value that rounding may spoil in a few steps. */
  private static final double ROUNDING = 1e-14;

  /** The share of its travel by which a step may differ from its parts, if they are tabulated. */
  private static final double MISMATCH = 1e-8;

  private final int innovations;
  private final List<Subsystem> subsystems;
  private final boolean linear;
  private final Formulas step;

  /** Those of one subsystem after another. */
  private final Formulas slopes;

  private final int entries;
  private final Formulas gaps;
  private final int walls;

  Bridge(JointSystem system, Formulas step) {
    this.step = step;
    List<State> states = system.model().states();
    List<Real> noise = system.step().noise();
    innovations = noise.size();
    BitSet drawn = system.isLinear() ? new LinearEquations(system.model()).noisy() : new BitSet();
    subsystems =
        Subsystem.of(
            system,
            IntStream.range(0, innovations == 0 ? 0 : system.moving())
                .filter(
                    i -> i >= states.size() || drawn.get(i) || !states.get(i).diffusion().isZero())
                .toArray());
    List<Real> all = subsystems.stream().flatMap(subsystem -> subsystem.slopes().stream()).toList();
    entries = all.size();
    linear = !system.tracer().uses(all, Lists.join(system.state(), noise));
    slopes = new Formulas(system, all, noise);
    walls = system.gaps().size();
    gaps = new Formulas(system, system.gaps(), List.of());
  }

  /** A solver for one block of draws. */
  public Solver solver(Lanes parameters) {
    return new Solver(parameters);
  }

  /** One thread's bridges, for one block of draws. */
  public final class Solver {
    private final Formulas.Runner stepRunner;
    private final Formulas.Runner slopeRunner;
    private final Formulas.Runner gapRunner;

    /** The slopes of each step that is being crossed. */
    private final List<double[]> locals = new ArrayList<>();

    private Solver(Lanes parameters) {
      stepRunner = step.runner(parameters);
      slopeRunner = slopes.runner(parameters);
      gapRunner = gaps.runner(parameters);
    }

    /** For each bound that noise cannot cross, the side of it on which a node is: −1, 0 or 1. */
    public Lanes sides(Mesh mesh, int node, JointPaths states) {
      double[] values = new double[walls * LANES];
      gapRunner.at(mesh, node, states).run(values, 0);
      return Lanes.over(Arrays.stream(values).map(Math::signum).toArray());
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
      boolean open = !subsystems.isEmpty();
      for (int iteration = 0; open && iteration < MOST_ITERATIONS; iteration++) {
        for (int node = from + 1; node <= to; node++) {
          if (locals.size() < node - from) {
            locals.add(new double[entries * LANES]);
          }
          load(slopeRunner, mesh, from, node, states, noise).run(locals.get(node - from - 1), 0);
        }
        double[] nearest = drawn.clone();
        Lanes reached = states.at(to);
        int first = 0;
        for (Subsystem subsystem : subsystems) {
          double[] miss = new double[subsystem.noisy().length * LANES];
          double[] errors = new double[miss.length];
          for (int at = 0; at < miss.length; at++) {
            int component = subsystem.noisy()[at / LANES];
            miss[at] = known.get(component, at % LANES) - reached.get(component, at % LANES);
            errors[at] = error(states, from, to, component, at % LANES);
          }
          project(subsystem, jacobian(subsystem, first, to - from), miss, errors, noise, nearest);
          first += subsystem.slopes().size();
        }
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

    /**
     * A subsystem's rows of J, by the chain rule from the last step back to the first.
     *
     * @param first the slot of its first slope
     */
    private double[][] jacobian(Subsystem subsystem, int first, int steps) {
      int linked = subsystem.linked().length;
      int size = subsystem.innovations().length * LANES;
      double[][] rows = new double[subsystem.noisy().length][steps * size];
      for (int row = 0; row < rows.length; row++) {
        double[] reach = new double[linked * LANES + size];
        Arrays.fill(reach, row * LANES, (row + 1) * LANES, 1);
        for (int k = steps - 1; k >= 0; k--) {
          double[] local = locals.get(k);
          double[] earlier = new double[reach.length];
          for (int i = 0; i < linked; i++) {
            for (int at = 0, own = first * LANES + i * reach.length;
                at < reach.length;
                at += LANES) {
              for (int lane = 0; lane < LANES; lane++) {
                earlier[at + lane] += reach[i * LANES + lane] * local[own + at + lane];
              }
            }
          }
          reach = earlier;
          System.arraycopy(earlier, linked * LANES, rows[row], k * size, size);
        }
      }
      return rows;
    }

    /** Moves a subsystem's share of some drawn innovations to the nearest that mend its miss. */
    private void project(
        Subsystem subsystem,
        double[][] rows,
        double[] miss,
        double[] errors,
        double[] current,
        double[] drawn) {
      int[] own = subsystem.innovations();
      int[] places = new int[rows[0].length];
      Arrays.setAll(
          places,
          at ->
              (at / LANES / own.length * innovations + own[at / LANES % own.length]) * LANES
                  + at % LANES);
      double[] nearest =
          Projection.nearest(
              rows,
              miss,
              errors,
              Arrays.stream(places).mapToDouble(at -> current[at]).toArray(),
              Arrays.stream(places).mapToDouble(at -> drawn[at]).toArray());
      for (int at = 0; at < places.length; at++) {
        drawn[places[at]] = nearest[at];
      }
    }
  }

  /** The numerical error that a component may gather between two nodes, in its own units. */
  private static double error(JointPaths states, int from, int to, int component, int lane) {
    double travel = 0;
    for (int node = from + 1; node <= to; node++) {
      travel += Math.abs(states.get(node, component, lane) - states.get(node - 1, component, lane));
    }
    return ROUNDING * Math.abs(states.get(to, component, lane)) + MISMATCH * travel;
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
