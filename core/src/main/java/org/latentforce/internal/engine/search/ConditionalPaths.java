package org.latentforce.internal.engine.search;

import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.guide.Problem;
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

  private final PathPass pass;
  private final PathSearch search;

  public ConditionalPaths(PathPass pass, Workers workers) {
    this.pass = pass;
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
    System.arraycopy(standard.values(), 0, pass.standard(), 0, pass.standard().length);
    return search.settle(TOLERANCE, MOST_PASSES);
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

  public Lanes scalars() {
    return pass.scalars();
  }
}
