package org.latentforce.internal.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.data.Dataset;
import org.latentforce.internal.diagnostics.MeshError.Stiffness;
import org.latentforce.internal.model.Mesh;
import org.latentforce.internal.model.SymbolicModel.State;
import org.latentforce.internal.posterior.DrawBlock;
import org.latentforce.internal.posterior.Frame;
import org.latentforce.internal.posterior.Marginals;
import org.latentforce.internal.posterior.Posterior;
import org.latentforce.internal.stepper.Bridge;
import org.latentforce.internal.stepper.Formulas;
import org.latentforce.internal.stepper.JointPaths;
import org.latentforce.internal.stepper.Stepper;
import org.latentforce.internal.system.JointSystem;
import org.latentforce.internal.system.Seeds;
import org.latentforce.internal.system.Workers;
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
final class StepHalving {
  private static final int LANES = Backend.BLOCK;

  /** The draws with the largest errors are left out, so that a stray one decides nothing. */
  private static final int KEPT = LANES - 2;

  /** The mean of the kept sizes of standard normal values. */
  private static final double KEPT_MEAN = 0.64;

  /** A rate times a step beyond which an explicit method is at the edge of its stability. */
  private static final double STIFF = 2;

  /** A transition that keeps more than this of such a decay cannot follow it. */
  private static final double KEPT_DECAY = 0.3;

  private final Dataset dataset;
  private final Mesh mesh;
  private final Stepper stepper;
  private final JointSystem system;
  private final List<State> states;
  private final int dimension;
  private final StateSpreads spreads;
  private final JointPaths draws;
  private final Lanes parameters;
  private final double[] sizes = new double[LANES];

  /** For each component of the joint state, whether it takes noise of its own. */
  private final boolean[] noisy;

  private Worst shift = new Worst(0, 0, 0, 0);
  private Worst roughness = shift;

  /** An error, with the longest step over which it built up. */
  private record Worst(double value, int state, int node, double step) {}

  private StepHalving(Dataset dataset, Stepper stepper, Marginals marginals, DrawBlock block) {
    this.dataset = dataset;
    this.stepper = stepper;
    draws = block.states();
    parameters = block.scalars();
    mesh = dataset.mesh();
    system = stepper.system();
    states = stepper.model().states();
    dimension = stepper.dimension();
    spreads = new StateSpreads(stepper.model(), marginals, mesh.nodes());

    long smooth = states.stream().filter(state -> state.diffusion().isZero()).count();
    // A transition with innovations to spare has given the states noise, as a Gaussian one does.
    boolean all = system.step().noise().size() > dimension - smooth;
    noisy = new boolean[dimension];
    for (int i = 0; i < dimension; i++) {
      noisy[i] = all || i >= states.size() || !states.get(i).diffusion().isZero();
    }
  }

  static MeshError measure(Posterior posterior, Dataset dataset, Workers workers) {
    Frame frame = posterior.draws().frame();
    if (frame.model().states().isEmpty()) {
      return MeshError.NONE;
    }
    DrawBlock block = posterior.draws().thinned(LANES).open(workers).blocks().read(0, 0);
    return new StepHalving(dataset, frame.stepper(), posterior.marginals(), block)
        .run(frame.seeds().child("mesh"), workers);
  }

  private MeshError run(Seeds seeds, Workers workers) {
    if (hasStates(false)) {
      followPaths(seeds, workers);
    }
    if (hasStates(true)) {
      compareMoments(workers);
    }
    MeshError error = new MeshError(named(shift), named(roughness), Double.NaN, null);
    return error.passes()
        ? error
        : new MeshError(
            error.shift(),
            error.roughness(),
            betterStep(),
            shift.value > MeshError.LARGEST_SHIFT ? stiffness() : null);
  }

  private boolean hasStates(boolean withNoise) {
    for (int i = 0; i < states.size(); i++) {
      if (noisy[i] == withNoise) {
        return true;
      }
    }
    return false;
  }

  private void followPaths(Seeds seeds, Workers workers) {
    Bridge.Solver solver = stepper.bridge().solver(parameters);
    FinerPath smooth = new FinerPath(solver, dimension, () -> 0);
    FinerPath rough = new FinerPath(solver, dimension, seeds.normal());
    List<FinerPath> paths =
        system.step().noise().isEmpty() ? List.of(smooth) : List.of(smooth, rough);
    boolean[] every = new boolean[dimension];
    Arrays.fill(every, true);
    boolean[] driven = driven();
    boolean[] observed = new boolean[mesh.nodes()];
    mesh.events().forEach(event -> observed[event.node()] = true);
    double longest = 0;
    for (int node = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      Lanes end = draws.at(node);
      boolean starts = mesh.startsSeries(node);
      longest = Math.max(longest, mesh.steps()[node]);
      if (!starts) {
        Mesh halves = HalfSteps.of(mesh, node);
        paths.forEach(path -> path.cross(halves, end));
        comparePaths(node, longest, end, smooth, paths.get(paths.size() - 1));
      }
      for (FinerPath path : paths) {
        path.rejoin(end, starts ? every : observed[node] ? driven : noisy);
      }
      longest = observed[node] ? mesh.steps()[node] : longest;
    }
  }

  private void comparePaths(int node, double step, Lanes end, FinerPath smooth, FinerPath rough) {
    for (int i = 0; i < states.size(); i++) {
      if (noisy[i]) {
        continue;
      }
      int state = i;
      double spread = spreads.of(i, node);
      double moved = typical(lane -> (smooth.get(state, lane) - end.get(state, lane)) / spread);
      double added =
          typical(lane -> (rough.get(state, lane) - smooth.get(state, lane)) / spread) / KEPT_MEAN;
      shift = moved > shift.value ? new Worst(moved, i, node, step) : shift;
      roughness = added > roughness.value ? new Worst(added, i, node, step) : roughness;
    }
  }

  private void compareMoments(Workers workers) {
    StepMoments moments = new StepMoments(stepper, parameters);
    for (int node = 0; node < mesh.nodes(); node++) {
      workers.checkCancelled();
      if (mesh.startsSeries(node)) {
        continue;
      }
      moments.cross(mesh, node, HalfSteps.of(mesh, node), draws.at(node - 1).values());
      for (int i = 0; i < states.size(); i++) {
        int state = i;
        double spread = spreads.of(i, node);
        double moved = noisy[i] ? typical(lane -> moments.error(state, lane, spread)) : 0;
        shift = moved > shift.value ? new Worst(moved, i, node, mesh.steps()[node]) : shift;
      }
    }
  }

  /** The components that take noise, and the states that they reach through the equations. */
  private boolean[] driven() {
    boolean[] driven = noisy.clone();
    List<Real> slopes = derivatives();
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

  private List<Real> derivatives() {
    return system.atNode(states.stream().map(State::derivative).toList());
  }

  /** The mean size over the kept lanes. A lane that has broken down is infinitely wrong. */
  private double typical(IntToDoubleFunction error) {
    for (int lane = 0; lane < LANES; lane++) {
      double size = Math.abs(error.applyAsDouble(lane));
      sizes[lane] = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
    }
    Arrays.sort(sizes);
    double sum = 0;
    for (int i = 0; i < KEPT; i++) {
      sum += sizes[i];
    }
    return sum / KEPT;
  }

  private Extreme named(Worst worst) {
    return new Extreme(
        worst.value,
        worst.value == 0
            ? ""
            : states.get(worst.state).name() + " at " + Words.time(dataset, worst.node));
  }

  /** The error is taken to fall as the cube of the step, and the roughness in proportion to it. */
  private double betterStep() {
    double step =
        Math.min(
            shorter(shift, MeshError.LARGEST_SHIFT, 3),
            shorter(roughness, MeshError.LARGEST_ROUGHNESS, 1));
    return new BigDecimal(step * (1 + 1e-9))
        .round(new MathContext(1, RoundingMode.DOWN))
        .doubleValue();
  }

  /** Aims at half the limit, but goes no further than a twentieth of the step. */
  private static double shorter(Worst worst, double limit, int order) {
    double share = Math.pow(limit / 2 / worst.value, 1.0 / order);
    return worst.value > limit
        ? worst.step * Math.max(0.05, Math.min(0.5, share))
        : Double.POSITIVE_INFINITY;
  }

  /** Looks, in the worst step, for a fast decay that the transition fails to damp. */
  private @Nullable Stiffness stiffness() {
    List<Real> slopes = new ArrayList<>();
    List<Real> derivatives = derivatives();
    for (int i = 0; i < states.size(); i++) {
      List<Real> own = List.of(system.state().get(i));
      slopes.addAll(system.tracer().gradient(derivatives.get(i), own));
      slopes.addAll(system.tracer().gradient(system.step().next().get(i), own));
    }
    List<Real> noise = system.step().noise();
    double[] values = new double[slopes.size() * LANES];
    new Formulas(system, slopes, noise)
        .runner(parameters)
        .moveTo(mesh, shift.node)
        .state(draws, shift.node - 1)
        .others(new double[noise.size() * LANES], 0)
        .run(values, 0);
    double step = mesh.steps()[shift.node];
    Stiffness fastest = null;
    for (int i = 0; i < states.size(); i++) {
      int at = 2 * i * LANES;
      double rate = typical(lane -> Math.min(0, values[at + lane]));
      if (Double.isFinite(rate)
          && rate > (fastest == null ? STIFF / step : fastest.rate())
          && typical(lane -> values[at + LANES + lane]) > KEPT_DECAY) {
        fastest = new Stiffness(states.get(i).name(), rate, step);
      }
    }
    return fastest;
  }
}
