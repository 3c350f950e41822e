package org.latentforce.internal.engine.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.posterior.DrawBlock;
import org.latentforce.internal.engine.posterior.Draws;
import org.latentforce.internal.engine.posterior.Frame;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.stepper.Stiffness;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.Seeds;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.spi.Real;

/**
 * Measures the error of the mesh by halving every step of a block of posterior draws.
 *
 * <p>Two finer paths follow each draw. One takes the smoothest way between the nodes, and its
 * distance from the draw is the error of integration. The other takes a random way, and its
 * distance from the first is the roughness that the mesh leaves out. A state that noise drives
 * rejoins the draw at each observation, since a fit would absorb its error there: left alone, any
 * error would grow without limit in an unstable system. The other states keep theirs to the end.
 */
public final class StepHalving {
  private static final int LANES = Backend.BLOCK;

  /**
   * Of this many draws, the one that strains the transition second most stands for about 3% of the
   * posterior.
   */
  public static final int STRAINED_DRAWS = 64;

  /**
   * Of a state's greatest size. Less matters only where it is observed on a scale of its own, which
   * is checked apart.
   */
  public static final double NEGLIGIBLE = 1e-5;

  private final Dataset dataset;
  private final Mesh mesh;
  private final Mesh halves;
  private final Stepper stepper;
  private final JointSystem system;
  private final List<State> states;
  private final int dimension;
  private final StateSpreads spreads;
  private final JointPaths draws;
  private final Lanes parameters;

  /** For each component of the joint state, whether it takes noise of its own. */
  private final boolean[] noisy;

  private final Worst shift = new Worst();
  private final Worst roughness = new Worst();
  private final Worst unsolved = new Worst();

  /** The greatest of some errors, with the longest step over which it built up. */
  private final class Worst {
    private Extreme extreme = Extreme.NONE;
    private double step;

    void offer(double value, String name, int node, double over) {
      if (value > extreme.value()) {
        extreme = new Extreme(value, name + " at " + Words.time(dataset, node));
        step = over;
      }
    }

    /** Aims at half the limit, but goes no further than a twentieth of the step. */
    double shorterStep(double limit, int order) {
      double share = Math.pow(limit / 2 / extreme.value(), 1.0 / order);
      return extreme.value() > limit
          ? step * Math.max(0.05, Math.min(0.5, share))
          : Double.POSITIVE_INFINITY;
    }
  }

  private StepHalving(Dataset dataset, Stepper stepper, StateSpreads spreads, DrawBlock block) {
    this.dataset = dataset;
    this.stepper = stepper;
    draws = block.states();
    parameters = block.scalars();
    mesh = dataset.mesh();
    halves = mesh.halved();
    system = stepper.system();
    states = stepper.model().states();
    dimension = stepper.dimension();
    this.spreads = spreads;
    long smooth = states.stream().filter(state -> state.diffusion().isZero()).count();
    // A transition with innovations to spare has given the states noise, as a Gaussian one does.
    boolean all = system.step().noise().size() > system.moving() - smooth;
    noisy = new boolean[dimension];
    for (int i = 0; i < system.moving(); i++) {
      noisy[i] = all || i >= states.size() || !states.get(i).diffusion().isZero();
    }
  }

  /**
   * Measures some draws, whose marginals give the units.
   *
   * @param negligible the least unit, as a share of a state's greatest size
   */
  public static MeshError measure(
      Draws draws, Marginals marginals, double negligible, Dataset dataset, Workers workers) {
    Frame frame = draws.frame();
    if (frame.model().states().isEmpty()) {
      return MeshError.NONE;
    }
    Stiffness.Strain strain = strain(draws.thinned(STRAINED_DRAWS), workers);
    DrawBlock block = draws.thinned(LANES).open(workers).blocks().read(0, 0);
    StateSpreads spreads =
        new StateSpreads(frame.model(), marginals, dataset.mesh().shown(), negligible);
    return new StepHalving(dataset, frame.stepper(), spreads, block)
        .run(strain, frame.seeds().child("mesh"), workers);
  }

  private static Stiffness.Strain strain(Draws draws, Workers workers) {
    Stiffness stiffness = draws.frame().stepper().stiffness();
    if (Double.isInfinite(stiffness.limit())) {
      return Stiffness.Strain.NONE;
    }
    Stiffness.Strain[] all = new Stiffness.Strain[draws.count()];
    draws.visit(
        workers,
        block -> {
          Stiffness.Gauge gauge = stiffness.gauge(block.scalars());
          for (int node = 0; node < draws.frame().mesh().nodes(); node++) {
            gauge.read(draws.frame().mesh(), node, block.states());
          }
          System.arraycopy(
              gauge.strains().toArray(Stiffness.Strain[]::new),
              0,
              all,
              block.first(),
              block.count());
        });
    Arrays.sort(all, Comparator.comparingDouble(Stiffness.Strain::load));
    return all[Math.max(0, all.length - 2)];
  }

  private MeshError run(Stiffness.Strain strain, Seeds seeds, Workers workers) {
    if (hasStates(false)) {
      followPaths(seeds, workers);
    }
    if (hasStates(true)) {
      compareMoments(workers);
    }
    if (!system.unsolved().isEmpty()) {
      measureUnsolved(workers);
    }
    // The error is taken to fall as the cube of the step, and the others in proportion to it.
    double step =
        DoubleStream.of(
                shift.shorterStep(MeshError.LARGEST_SHIFT, 3),
                roughness.shorterStep(MeshError.LARGEST_ROUGHNESS, 1),
                unsolved.shorterStep(MeshError.LARGEST_SHIFT, 3),
                strain.load() > MeshError.LARGEST_LOAD
                    ? strain.step() / (2 * strain.load())
                    : Double.POSITIVE_INFINITY)
            .min()
            .orElseThrow();
    return new MeshError(
        shift.extreme,
        roughness.extreme,
        unsolved.extreme,
        strain,
        Double.isFinite(step)
            ? new BigDecimal(step * (1 + 1e-9))
                .round(new MathContext(1, RoundingMode.DOWN))
                .doubleValue()
            : Double.NaN);
  }

  private boolean hasStates(boolean withNoise) {
    return IntStream.range(0, states.size()).anyMatch(i -> noisy[i] == withNoise);
  }

  private void followPaths(Seeds seeds, Workers workers) {
    FinerPath smooth = new FinerPath(stepper, halves, parameters, () -> 0);
    FinerPath rough =
        system.step().noise().isEmpty()
            ? smooth
            : new FinerPath(stepper, halves, parameters, seeds.normal());
    List<FinerPath> paths = Stream.of(smooth, rough).distinct().toList();
    PredictedShift predicted = new PredictedShift(system, mesh, parameters);
    boolean[] driven = driven();
    List<Reading> cells = mesh.readings();
    double longest = 0;
    for (int node = 0, next = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      Lanes end = draws.at(node);
      longest = Math.max(longest, mesh.steps()[node]);
      for (FinerPath path : paths) {
        path.reach(node, end);
      }
      Lanes finer = smooth.state();
      if (mesh.shown()[mesh.point(node)] == node) {
        comparePaths(node, longest, end, finer, rough.state());
      }
      int first = next;
      for (; next < cells.size() && cells.get(next).node() == node; next++) {
        String name = stepper.model().observations().get(cells.get(next).observation()).name();
        shift.offer(
            predicted.of(cells.get(next), end, finer), "the prediction of " + name, node, longest);
      }
      for (FinerPath path : paths) {
        path.rejoin(end, next > first ? driven : noisy);
      }
      longest = next > first && mesh.flows(node) ? mesh.steps()[node] : longest;
    }
  }

  private void comparePaths(int node, double step, Lanes end, Lanes smooth, Lanes rough) {
    for (int i = 0; i < states.size(); i++) {
      int state = i;
      double spread = spreads.of(i, node);
      if (!noisy[i] && Double.isFinite(spread)) {
        String name = states.get(i).name();
        shift.offer(
            Typical.size(lane -> (smooth.get(state, lane) - end.get(state, lane)) / spread),
            name,
            node,
            step);
        roughness.offer(
            Typical.size(lane -> (rough.get(state, lane) - smooth.get(state, lane)) / spread)
                / Typical.OF_A_NORMAL,
            name,
            node,
            step);
      }
    }
  }

  private void compareMoments(Workers workers) {
    StepMoments moments = new StepMoments(stepper, parameters);
    for (int node = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      if (mesh.flows(node)) {
        moments.cross(mesh, node, halves, draws.at(node - 1).values());
        for (int i = 0; i < states.size(); i++) {
          int state = i;
          double spread = spreads.of(i, node);
          shift.offer(
              noisy[i] ? Typical.size(lane -> moments.error(state, lane, spread)) : 0,
              states.get(i).name(),
              node,
              mesh.steps()[node]);
        }
      }
    }
  }

  /** Takes each step again from the draws, without noise. */
  private void measureUnsolved(Workers workers) {
    List<Real> noise = system.step().noise();
    Formulas.Runner runner =
        new Formulas(system, system.unsolved(), noise)
            .runner(parameters)
            .others(new double[noise.size() * LANES], 0);
    Lanes errors = Lanes.block(system.unsolved().size());
    for (int node = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      if (mesh.flows(node)) {
        runner.moveTo(mesh, node).state(draws, node - 1).run(errors.values(), 0);
        for (int i = 0; i < Math.min(states.size(), errors.slots()); i++) {
          int state = i;
          unsolved.offer(
              Typical.size(lane -> errors.get(state, lane)) / spreads.of(i, node),
              states.get(i).name(),
              node,
              mesh.steps()[node]);
        }
      }
    }
  }

  /** The components that take noise, and the states that they reach through the equations. */
  private boolean[] driven() {
    boolean[] driven = noisy.clone();
    List<Real> slopes = system.atNode(states.stream().map(State::derivative).toList());
    List<Real> sources = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      if (noisy[i] && !system.step().noise().isEmpty()) {
        sources.add(system.state().get(i));
      }
    }
    for (int known = 0; known < sources.size(); ) {
      known = sources.size();
      for (int i = 0; i < states.size(); i++) {
        if (!driven[i] && system.tracer().uses(List.of(slopes.get(i)), sources)) {
          driven[i] = true;
          sources.add(system.state().get(i));
        }
      }
    }
    return driven;
  }
}
