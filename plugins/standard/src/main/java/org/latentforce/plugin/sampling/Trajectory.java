package org.latentforce.plugin.sampling;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.latentforce.spi.Target;

/**
 * One transition of multinomial NUTS, with the buffers that it needs.
 *
 * <p>Momenta are standard normal, and the metric enters as a scale on each coordinate's step. That
 * is the same dynamics as a diagonal inverse metric of scale², with plain dot products for U-turns.
 *
 * <p>The integrator is exact for a standard normal (Shahbaba and others, 2014), so its steps stay
 * long however many coordinates there are.
 */
final class Trajectory {
  private static final double DIVERGENT_ENERGY_ERROR = 1000;

  private final Target target;
  private final int maxDepth;
  private final double[] scales;

  /** The backward end, then the forward one. */
  private final Point[] ends;

  private final double[][] momenta;
  private final Point proposal;
  private final Span whole;

  /** One for each depth reached so far. */
  private final List<Span> subtrees = new ArrayList<>();

  private int side;
  private double signedStep;
  private double initialEnergy;
  private double proposalEnergy;
  private double subtreeLogWeight;
  private double acceptanceSum;
  private int leapfrogs;
  private boolean divergent;

  /** The scales are shared with the caller, who may change them between transitions. */
  Trajectory(Target target, int maxDepth, double[] scales) {
    this.target = target;
    this.maxDepth = maxDepth;
    this.scales = scales;
    int dimension = scales.length;
    ends = new Point[] {new Point(dimension), new Point(dimension)};
    momenta = new double[2][dimension];
    proposal = new Point(dimension);
    whole = new Span(dimension);
  }

  /** Moves the point to the next draw. */
  Statistics advance(Point current, double step, UniformRandomProvider random) {
    begin(current, random);
    double energy = initialEnergy;
    double logWeight = 0;
    int depth = 0;
    boolean onward = true;
    while (onward && depth < maxDepth) {
      if (random.nextBoolean()) {
        side = 1 - side;
        whole.reverse();
      }
      signedStep = side == 0 ? -step : step;
      if (subtrees.size() == depth) {
        subtrees.add(new Span(scales.length));
      }
      Span subtree = subtrees.get(depth);
      subtreeLogWeight = Double.NEGATIVE_INFINITY;
      if (!grow(subtree, depth, random)) {
        break;
      }
      depth++;
      // Biased progressive sampling: the new half is favoured, which moves the draw further.
      if (random.nextDouble() < Math.exp(subtreeLogWeight - logWeight)) {
        current.copyFrom(proposal);
        energy = proposalEnergy;
      }
      logWeight = logSum(logWeight, subtreeLogWeight);
      onward = whole.extend(subtree);
    }
    return new Statistics(
        current.logDensity, acceptanceSum / leapfrogs, step, depth, leapfrogs, divergent, energy);
  }

  private void begin(Point current, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] momentum = momenta[0];
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] = normal.sample();
    }
    System.arraycopy(momentum, 0, momenta[1], 0, momentum.length);
    ends[0].copyFrom(current);
    ends[1].copyFrom(current);
    whole.reset(momentum);
    initialEnergy = kineticEnergy(momentum) - current.logDensity;
    side = 0;
    acceptanceSum = 0;
    leapfrogs = 0;
    divergent = false;
  }

  /** Takes 2^depth steps into the span, and tells whether they neither turned nor diverged. */
  private boolean grow(Span span, int depth, UniformRandomProvider random) {
    if (depth == 0) {
      return addPoint(span, random);
    }
    Span secondHalf = subtrees.get(depth - 1);
    return grow(span, depth - 1, random)
        && grow(secondHalf, depth - 1, random)
        && span.extend(secondHalf);
  }

  private boolean addPoint(Span span, UniformRandomProvider random) {
    Point end = ends[side];
    double[] momentum = momenta[side];
    kick(momentum, end);
    turn(momentum, end.position);
    end.evaluate(target);
    kick(momentum, end);
    leapfrogs++;

    double energy = kineticEnergy(momentum) - end.logDensity;
    double logWeight = initialEnergy - energy;
    if (!Double.isFinite(energy) || -logWeight > DIVERGENT_ENERGY_ERROR) {
      divergent = true;
      return false;
    }
    acceptanceSum += Math.min(1, Math.exp(logWeight));
    // Reservoir sampling draws from the subtree by weight with one buffer, not one a level.
    subtreeLogWeight = logSum(subtreeLogWeight, logWeight);
    if (random.nextDouble() < Math.exp(logWeight - subtreeLogWeight)) {
      proposal.copyFrom(end);
      proposalEnergy = energy;
    }
    span.reset(momentum);
    return true;
  }

  /** Half a step of the force that a standard normal would not have. */
  private void kick(double[] momentum, Point at) {
    for (int i = 0; i < momentum.length; i++) {
      momentum[i] += signedStep / 2 * (scales[i] * at.gradient[i] + at.position[i] / scales[i]);
    }
  }

  /** A whole step of a standard normal's own motion. */
  private void turn(double[] momentum, double[] position) {
    double cos = Math.cos(signedStep);
    double sin = Math.sin(signedStep);
    for (int i = 0; i < momentum.length; i++) {
      double before = position[i];
      position[i] = cos * before + sin * scales[i] * momentum[i];
      momentum[i] = cos * momentum[i] - sin * before / scales[i];
    }
  }

  private static double kineticEnergy(double[] momentum) {
    double squares = 0;
    for (double component : momentum) {
      squares += component * component;
    }
    return squares / 2;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }
}
