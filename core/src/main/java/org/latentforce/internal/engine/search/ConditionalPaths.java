package org.latentforce.internal.engine.search;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.kernel.Backend;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.stepper.JointPaths;
import org.latentforce.internal.model.system.Workers;

/**
 * The posterior of the path given each lane's parameters, in Laplace's approximation: its peak, its
 * mass, and draws around it.
 */
public final class ConditionalPaths {
  /** In nats. Two forms of a model are told apart by hundredths, which must not be leftovers. */
  private static final double TOLERANCE = 1e-4;

  private static final int MOST_PASSES = 25;

  /** Enough to tell a height that is wrong by many nats. */
  private static final int ROUGH_PASSES = 4;

  /** Of its usual size. A state beyond this is blowing up. */
  private static final double WILD = 10;

  private final PathPass pass;
  private final Workers workers;
  private final PathSearch search;

  public ConditionalPaths(PathPass pass, Workers workers) {
    this.pass = pass;
    this.workers = workers;
    search = new PathSearch(pass, workers);
    pass.setHelpers(workers);
    pass.cutOnlyForRoom();
  }

  public Problem problem() {
    return pass.problem();
  }

  /** The paths from which the next climb begins, and afterwards the peaks. Empty without noise. */
  public Lanes reference() {
    return Lanes.over(pass.reference());
  }

  /** Climbs to each lane's peak, and returns its log p(parameters, data), or −∞. */
  public double[] settle(Lanes standard) {
    return settle(standard, MOST_PASSES);
  }

  public double[] settleRoughly(Lanes standard) {
    return settle(standard, ROUGH_PASSES);
  }

  private double[] settle(Lanes standard, int passes) {
    System.arraycopy(standard.values(), 0, pass.standard(), 0, pass.standard().length);
    return search.settle(TOLERANCE, passes);
  }

  /**
   * Lets the last parameters climb too, puts where they end in some lanes, and gives their heights.
   * Those that will stay far below some top are given up.
   */
  public double[] climb(Lanes reached, double top) {
    new Ascent(pass, workers).runFromHere(top);
    pass.cutOnlyForRoom();
    reached.copy(0, Lanes.over(pass.standard()), 0, reached.slots());
    return settle(reached);
  }

  /** Draws around the last peaks, from standard normal noise times a sign. */
  public JointPaths draw(double[] noise, int sign) {
    double[] own = pass.noise();
    for (int at = 0; at < own.length; at++) {
      own[at] = sign * noise[at];
    }
    pass.forwardWithOtherNoise();
    return pass.states();
  }

  /** Whether a lane's last draw had no probability. */
  public boolean isLost(int lane) {
    return !Double.isFinite(pass.logJoint()[lane] + pass.logVolume()[lane]);
  }

  /** Whether a lane's last draw went from states of an ordinary size to some that have no value. */
  public boolean leftDomain(int lane) {
    JointPaths drawn = pass.states();

    int states = problem().compiled().model().states().size();
    int nodes = problem().mesh().nodes();
    OptionalInt failed =
        IntStream.range(0, isLost(lane) ? nodes : 0)
            .filter(
                node ->
                    IntStream.range(0, states)
                        .anyMatch(i -> Double.isNaN(drawn.get(node, i, lane))))
            .findFirst();
    return failed.isPresent()
        && problem().mesh().flows(failed.getAsInt())
        && IntStream.range(0, states).allMatch(i -> isOrdinary(failed.getAsInt() - 1, i, lane));
  }

  /** Beside the other lanes' states there, or its own peak's anywhere. */
  private boolean isOrdinary(int node, int state, int lane) {
    JointPaths drawn = pass.states();
    JointPaths peak = new JointPaths(problem().path(), reference());
    double others =
        Summary.of(
                IntStream.range(0, Backend.BLOCK)
                    .mapToDouble(each -> Math.abs(drawn.get(node, state, each)))
                    .filter(Double::isFinite)
                    .toArray())
            .q50();
    double own =
        IntStream.range(0, problem().mesh().nodes())
            .mapToDouble(each -> Math.abs(peak.get(each, state, lane)))
            .max()
            .orElseThrow();
    return Math.abs(drawn.get(node, state, lane)) <= WILD * Math.max(others, own);
  }

  /** Where an equation has no value in a lane's last path, if that is why it is lost. */
  public Optional<String> failedEquation(int lane) {
    return new Breakdown(problem()).ofEquation(pass, lane);
  }

  /** The scalars of other parameters, after which the paths must be settled again. */
  public Lanes scalarsAt(Lanes standard) {
    System.arraycopy(standard.values(), 0, pass.standard(), 0, pass.standard().length);
    return pass.scalarsAtStandard();
  }

  public Lanes scalars() {
    return pass.scalars();
  }
}
