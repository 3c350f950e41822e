package org.latentforce.internal.engine.search;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.stepper.PathLayout;
import org.latentforce.internal.model.stepper.Stepper;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.system.Workers;

/**
 * Finds the most probable path for each lane's parameters, by Gauss-Newton steps with a line
 * search. A step is one pass of the guide without noise, whose path becomes the next reference.
 */
final class PathSearch {
  private static final int LANES = Backend.BLOCK;

  /** In nats. */
  static final double TOLERANCE = 0.01;

  /** Gauss-Newton steps on a path that may be far from its peak. */
  static final int FROM_AFAR = 15;

  /** In nats. Each node is then within a tenth of a standard deviation before the last step. */
  private static final double ROUGH_PER_NODE = 0.005;

  /** A step that has been quartered eight times will gain nothing. */
  private static final double LEAST_PULL = 4e-5;

  private final PathPass pass;
  private final Problem problem;
  private final Workers workers;

  /** The best log density so far, by series and lane. */
  private final double[] merit;

  private double evaluations;

  PathSearch(PathPass pass, Workers workers) {
    this.pass = pass;
    this.problem = pass.problem();
    this.workers = workers;
    merit = new double[pass.pull().length];
  }

  /**
   * Runs a pass. Under the guide it has no noise, and its value is the Laplace estimate of log
   * p(parameters, data).
   */
  double[] evaluate() {
    workers.checkCancelled();
    evaluations += (double) LANES * pass.end(0) / problem.mesh().seriesStarts()[1];
    Arrays.fill(pass.noise(), 0, problem.compiled().guided() ? pass.noise().length : 0, 0);
    pass.forward();
    double[] values = new double[LANES];
    Arrays.setAll(values, lane -> orNever(pass.logJoint()[lane] + pass.logVolume()[lane]));
    return values;
  }

  /**
   * Where the lanes have come to since they were last relaxed, without those that failed. A
   * reference may lag far behind its path, and a path may overshoot, so each has the better of the
   * two.
   *
   * @param known a peak that many are likely to have reached; null for their own highest
   */
  List<Peak> peaks(@Nullable Peak known) {
    double[] values = evaluate();
    Peak highest =
        known != null ? known : peak(values, Doubles.indexOf(values, Doubles.max(values)));
    return IntStream.range(0, LANES)
        .filter(lane -> Double.isFinite(values[lane]))
        .mapToObj(lane -> peak(values, lane).sharing(highest, problem))
        .toList();
  }

  private Peak peak(double[] values, int lane) {
    boolean ahead =
        problem.compiled().guided() && total(pass.seriesJoint(), lane) > total(merit, lane);
    return new Peak(
        values[lane],
        Lanes.over(pass.standard()).lane(lane),
        Lanes.over(ahead ? pass.path() : pass.reference()).lane(lane));
  }

  /** How many coordinates a climb has: the parameters, and any noise that no guide looks after. */
  int size() {
    return problem.compiled().guided() ? problem.parameters() : problem.unknowns();
  }

  void place(int lane, double[] position) {
    Lanes.over(pass.standard()).setLane(lane, Arrays.copyOf(position, problem.parameters()));
    Lanes.over(pass.noise())
        .setLane(lane, Arrays.copyOfRange(position, problem.parameters(), position.length));
  }

  /** That of the last evaluation with a gradient. */
  double[] gradient(int lane) {
    double[] own = Lanes.over(pass.standardGradient()).lane(lane);
    return size() == own.length ? own : Doubles.concat(own, Lanes.over(pass.noise()).lane(lane));
  }

  /** Makes the reference the paths that some noise drives under the prior. */
  void startFrom(double[] noise) {
    System.arraycopy(noise, 0, pass.noise(), 0, noise.length);
    pass.forwardFromPrior();
    System.arraycopy(pass.path(), 0, pass.reference(), 0, pass.reference().length);
  }

  /**
   * Relaxes from a close reference, evaluates, and leaves the gradient by the parameters. That
   * counts how the guide's volume changes as the reference follows them: without it, a climb on a
   * long series stops many nats short.
   *
   * @param slack for each lane, the nats to which its path must settle
   */
  double[] withGradient(int mostPasses, IntToDoubleFunction slack) {
    double[] values =
        relax(1, problem.compiled().needsReference() ? mostPasses : 0, slack, true)
            .orElseGet(this::evaluate);
    if (size() > 0) {
      pass.reverse();
      if (problem.compiled().needsReference()) {
        double[] byReference = pass.path().clone();
        evaluate();
        pass.reverse(byReference);
      }
    }
    return values;
  }

  /**
   * How far out a value may be whose path has settled to some nats. The volume changes in
   * proportion to the path's error at every node, and those nats are the sum of its squares.
   */
  double error(double slack) {
    return problem.compiled().needsReference() ? Math.sqrt(slack * pass.end(0)) / 2 : 0;
  }

  /** Makes a true path of each reference, and takes it near enough to its peak to begin a climb. */
  void relaxRoughly() {
    double slack = Math.max(TOLERANCE, ROUGH_PER_NODE * pass.end(0));
    relax(0, FROM_AFAR, lane -> slack);
  }

  /** How many whole paths its evaluations amount to. */
  long evaluations() {
    return (long) evaluations;
  }

  /**
   * Starts the reference from the prior, with the given noise at each first node. Of every four
   * lanes, one has no later noise and one has random noise, which may lead to another peak of the
   * path. The other two, and any that blow up, start from a path that stays where it began.
   */
  void start(double[] initialNoise, ContinuousSampler normal) {
    Arrays.fill(pass.noise(), 0);
    for (int at = 2; at < pass.noise().length; at += 4) {
      pass.noise()[at] = normal.sample();
    }
    for (int series = 0; series < problem.mesh().series(); series++) {
      int at = problem.noise().start(problem.mesh().seriesStarts()[series]);
      System.arraycopy(initialNoise, 0, pass.noise(), at * LANES, initialNoise.length);
    }
    startFrom(pass.noise());
    double[] ofPrior = pass.logJoint().clone();
    Lanes paths = Lanes.over(pass.reference().clone());
    hold(
        IntStream.range(0, LANES)
            .filter(lane -> lane % 2 == 1 || !Double.isFinite(ofPrior[lane]))
            .toArray(),
        series -> problem.mesh().seriesStarts()[series] + 1);
    // A state that stays at zero until a dose may leave the likelihood without a value.
    double[] held = problem.compiled().guided() ? withoutPull() : ofPrior;
    IntStream.range(0, LANES)
        .filter(lane -> !Double.isFinite(held[lane]) && Double.isFinite(ofPrior[lane]))
        .forEach(lane -> Lanes.over(pass.reference()).setLane(lane, paths.lane(lane)));
  }

  /** The log densities of the paths that the guide makes of the reference's own innovations. */
  private double[] withoutPull() {
    Arrays.fill(pass.pull(), 0);
    evaluate();
    Arrays.fill(pass.pull(), 1);
    return pass.logJoint();
  }

  /** Moves the horizon out. The reference stays level beyond the old one. */
  void extend(double horizon) {
    hold(IntStream.range(0, LANES).toArray(), pass::end);
    pass.setHorizon(horizon);
  }

  /**
   * Keeps some lanes' reference level from a node of each series on. Hidden states still follow
   * their equations, since a total that stayed at zero would give its cells no probability.
   */
  private void hold(int[] lanes, IntUnaryOperator from) {
    if (!problem.compiled().guided()) {
      return;
    }
    Mesh mesh = problem.mesh();
    PathLayout layout = problem.path();
    JointPaths reference = new JointPaths(layout, Lanes.over(pass.reference()));
    int declared = problem.compiled().model().declaredStates().size();
    int states = problem.compiled().model().states().size();
    Stepper.Walker walker = problem.compiled().stepper().walker(pass.scalarsAtStandard());
    JointPaths moved =
        new JointPaths(
            PathLayout.cyclic(mesh.nodes(), 2, layout.dimension()),
            Lanes.block(2 * layout.dimension()));
    for (int series = 0; series < mesh.series(); series++) {
      for (int k = from.applyAsInt(series); k <= mesh.lastNode(series); k++) {
        if (states > declared) {
          moved.put(k - 1, reference, k - 1);
          walker.advance(mesh, k, moved, () -> 0);
        }
        for (int i = 0; i < layout.start(k + 1) - layout.start(k); i++) {
          for (int lane : lanes) {
            reference.set(
                k,
                i,
                lane,
                i >= layout.dimension()
                    ? 0
                    : i >= declared && i < states
                        ? moved.get(k, i, lane)
                        : reference.get(k - 1, i, lane));
          }
        }
      }
    }
  }

  /**
   * Improves the reference until it settles. Each series has a line search of its own.
   *
   * @param firstPull 1 if the reference is already close; 0 to begin by only making it a true path
   */
  void relax(double firstPull, int mostPasses) {
    relax(firstPull, mostPasses, lane -> TOLERANCE);
  }

  /**
   * The same, to within some nats for each lane. It does not wait for one whose slack is infinite.
   */
  void relax(double firstPull, int mostPasses, IntToDoubleFunction slack) {
    relax(firstPull, mostPasses, slack, false);
  }

  /** Relaxes from a close reference, and evaluates at the best path, which a step may overshoot. */
  double[] settle(double tolerance, int mostPasses) {
    relax(1, mostPasses, lane -> tolerance);
    double[] values = evaluate();
    if (problem.compiled().guided()) {
      Arrays.setAll(
          values,
          lane -> Math.max(values[lane], orNever(total(merit, lane) + pass.logVolume()[lane])));
    }
    return values;
  }

  /**
   * Relaxes.
   *
   * @param reuse whether a last pass of whole steps is to stand as an evaluation, which it returns
   */
  private Optional<double[]> relax(
      double firstPull, int mostPasses, IntToDoubleFunction slack, boolean reuse) {
    boolean oneStep = problem.compiled().gaussian();
    double[] pull = pass.pull();
    boolean[] settled = new boolean[pull.length];
    Arrays.fill(pull, oneStep ? 1 : firstPull);
    Arrays.fill(merit, Double.NEGATIVE_INFINITY);
    boolean open = problem.compiled().guided();
    for (int count = 0; count < mostPasses && open; count++) {
      double[] values = evaluate();
      boolean[] better = new boolean[pull.length];
      boolean[] whole = new boolean[pull.length];
      open = false;
      for (int at = 0; at < pull.length; at++) {
        double value = orNever(pass.seriesJoint()[at]);
        double tolerance = slack.applyAsDouble(at % LANES);
        whole[at] = pull[at] == 1;
        if (!settled[at]) {
          better[at] = value > merit[at];
          settled[at] = oneStep || Math.abs(value - merit[at]) < tolerance * pull[at];
          merit[at] = Math.max(merit[at], value);
          settled[at] |= pull[at] > 0 && pull[at] < LEAST_PULL;
          open |= !settled[at] && Double.isFinite(tolerance);
        }
      }
      if (reuse && !open && Booleans.indexOf(whole, false) < 0) {
        return Optional.of(values);
      }
      adopt(better);
      for (int at = 0; at < pull.length; at++) {
        pull[at] =
            settled[at] || pull[at] == 0
                ? 1
                : better[at] ? Math.min(1, 2 * pull[at]) : pull[at] / 4;
      }
    }
    Arrays.fill(pull, 1);
    return Optional.empty();
  }

  private void adopt(boolean[] better) {
    int[] starts = problem.mesh().seriesStarts();
    for (int series = 0; series < problem.mesh().series(); series++) {
      int first = problem.path().start(starts[series]);
      int own = series * LANES;
      pass.helpers()
          .split(
              problem.path().start(starts[series + 1]) - first,
              LANES,
              (from, to) -> adopt(first + from, first + to, better, own));
    }
  }

  private void adopt(int from, int to, boolean[] better, int own) {
    double[] path = pass.path();
    double[] reference = pass.reference();
    for (int at = from * LANES; at < to * LANES; at += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        if (better[own + lane]) {
          reference[at + lane] = path[at + lane];
        }
      }
    }
  }

  private static double total(double[] bySeries, int lane) {
    return Arrays.stream(Lanes.over(bySeries).lane(lane)).sum();
  }

  private static double orNever(double value) {
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }
}
