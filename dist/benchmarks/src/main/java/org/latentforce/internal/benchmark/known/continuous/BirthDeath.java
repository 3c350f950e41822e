package org.latentforce.internal.benchmark.known.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * A diffusion as a chain that hops between neighbouring nodes in continuous time, at rates that
 * give the drift and the variance. It cannot leave the nodes' range, so it suits bounds that are
 * reached.
 */
final class BirthDeath {
  /** A gap takes this many steps of the L-stable SDIRK method of order 2. */
  private static final int STEPS = 10;

  private static final double GAMMA = 1 - Math.sqrt(0.5);

  /** Masses are held above this, as subnormal numbers are slow. */
  private static final double NOTHING = 1e-100;

  private final double[] nodes;
  private final Solver forward;
  private final Solver backward;

  /** Thomas's algorithm for a tridiagonal matrix. */
  private record Solver(double[] lower, double[] pivots, double[] upper) {
    /** Row i has {@code −before[i]}, {@code diagonal[i]} and {@code −after[i]}. */
    static Solver of(double[] before, double[] diagonal, double[] after) {
      int n = diagonal.length;
      Solver solver = new Solver(new double[n], new double[n], new double[n]);
      for (int i = 0; i < n; i++) {
        solver.pivots[i] = 1 / (diagonal[i] - (i == 0 ? 0 : before[i] * solver.upper[i - 1]));
        solver.lower[i] = before[i] * solver.pivots[i];
        solver.upper[i] = after[i] * solver.pivots[i];
      }
      return solver;
    }

    void solve(double[] right, double[] result) {
      double last = 0;
      for (int i = 0; i < right.length; i++) {
        last = right[i] * pivots[i] + lower[i] * last;
        result[i] = last;
      }
      last = 0;
      for (int i = right.length - 1; i >= 0; i--) {
        last = result[i] + upper[i] * last;
        result[i] = last;
      }
    }

    double[] acrossGap(double[] start) {
      double[] now = start.clone();
      double[] stage = new double[now.length];
      for (int step = 0; step < STEPS; step++) {
        solve(now, stage);
        for (int i = 0; i < now.length; i++) {
          stage[i] = now[i] + (stage[i] - now[i]) * ((1 - GAMMA) / GAMMA);
        }
        solve(stage, now);
      }
      return now;
    }
  }

  BirthDeath(double[] nodes, DoubleUnaryOperator drift, DoubleUnaryOperator variance, double gap) {
    this.nodes = nodes;
    int n = nodes.length;
    double[] up = new double[n];
    double[] down = new double[n];
    double[] diagonal = new double[n];
    for (int i = 0; i < n; i++) {
      double mean = drift.applyAsDouble(nodes[i]) * gap * GAMMA / STEPS;
      double square = variance.applyAsDouble(nodes[i]) * gap * GAMMA / STEPS;
      if (i == 0) {
        up[i] = Math.max(0, mean) / (nodes[1] - nodes[0]);
      } else if (i == n - 1) {
        down[i] = Math.max(0, -mean) / (nodes[i] - nodes[i - 1]);
      } else {
        double above = nodes[i + 1] - nodes[i];
        double below = nodes[i] - nodes[i - 1];
        // Where the drift outruns the variance, hops go one way and keep the drift.
        square = Math.max(square, Math.max(mean * above, -mean * below));
        up[i] = (square + mean * below) / (above * (above + below));
        down[i] = (square - mean * above) / (below * (above + below));
      }
      diagonal[i] = 1 + up[i] + down[i];
    }
    backward = Solver.of(down, diagonal, up);
    double[] fromBelow = new double[n];
    double[] fromAbove = new double[n];
    System.arraycopy(up, 0, fromBelow, 1, n - 1);
    System.arraycopy(down, 1, fromAbove, 0, n - 1);
    forward = Solver.of(fromBelow, diagonal, fromAbove);
  }

  /** The masses a gap after the chain was at a node. */
  double[] after(int node) {
    double[] masses = new double[nodes.length];
    masses[node] = 1;
    return forward.acrossGap(masses);
  }

  double[] simulate(int start, int rows, RandomGenerator random) {
    double[] path = new double[rows];
    int node = start;
    for (int row = 0; row < rows; row++) {
      path[row] = nodes[node];
      double[] masses = after(node);
      node = 0;
      for (double left = random.nextDouble();
          node < nodes.length - 1 && left > masses[node];
          node++) {
        left -= masses[node];
      }
    }
    return path;
  }

  /** The forward-backward algorithm, with likelihoods as {@code [row][node]}. */
  Conditional given(int start, double[][] likelihoods, int[] scored) {
    double[][] filtered = new double[likelihoods.length][];
    double logLikelihood = 0;
    for (int row = 1; row < likelihoods.length; row++) {
      double[] ahead = row == 1 ? after(start) : forward.acrossGap(filtered[row - 1]);
      filtered[row] = MathArrays.ebeMultiply(ahead, likelihoods[row]);
      logLikelihood += Math.log(normalise(filtered[row]));
    }
    return new Conditional(logLikelihood, () -> smooth(filtered, likelihoods, scored));
  }

  private List<DoubleUnaryOperator> smooth(
      double[][] filtered, double[][] likelihoods, int[] scored) {
    double[][] later = new double[filtered.length][nodes.length];
    Arrays.fill(later[later.length - 1], 1);
    for (int row = later.length - 1; row > scored[0]; row--) {
      double[] ahead = MathArrays.ebeMultiply(later[row], likelihoods[row]);
      normalise(ahead);
      later[row - 1] = backward.acrossGap(ahead);
    }
    return Arrays.stream(scored)
        .mapToObj(row -> quantiles(nodes, MathArrays.ebeMultiply(filtered[row], later[row])))
        .toList();
  }

  /** Each node's mass is spread evenly, half way to each neighbour. */
  private static DoubleUnaryOperator quantiles(double[] nodes, double[] masses) {
    normalise(masses);
    return share -> {
      int node = 0;
      double left = share;
      while (node < nodes.length - 1 && left > masses[node]) {
        left -= masses[node++];
      }
      double low = (nodes[Math.max(0, node - 1)] + nodes[node]) / 2;
      double high = (nodes[Math.min(nodes.length - 1, node + 1)] + nodes[node]) / 2;
      return low + (high - low) * Math.min(1, left / masses[node]);
    };
  }

  /** Returns the sum that they had. */
  private static double normalise(double[] masses) {
    double sum = 0;
    for (double mass : masses) {
      sum += Math.max(0, mass);
    }
    for (int i = 0; i < masses.length; i++) {
      masses[i] = Math.max(NOTHING, masses[i] / sum);
    }
    return sum;
  }
}
