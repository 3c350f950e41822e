package org.latentforce.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.latentforce.internal.approximation.Approximation;
import org.latentforce.internal.compile.Backend;
import org.latentforce.internal.compile.Lanes;
import org.latentforce.internal.statistics.Logs;
import org.latentforce.internal.system.Seeds;

/**
 * A distribution of the parameters' standard coordinates with heavier tails than the posterior's:
 * Student's t around each mode, and one more that is as wide as the priors.
 *
 * @param parts the wide one, and then one for each mode
 */
record Proposal(List<Scaling> parts, double[] shares) {
  /** Of the draws. No weight can then be more than seven times what the priors alone would give. */
  private static final double WIDE_SHARE = 0.15;

  /**
   * The modes share this much of the rest equally, so that one that was thought light can show
   * otherwise.
   */
  private static final double EVEN_SHARE = 0.2;

  /** A Laplace approximation is often too narrow, and seldom too wide. */
  private static final double FIRST_WIDENING = 1.5;

  /** A mode's shape is learnt again only from this many effective draws for each parameter. */
  private static final double DRAWS_PER_PARAMETER = 8;

  static Proposal around(List<Approximation> modes, double[] masses, int parameters) {
    List<Scaling> parts = new ArrayList<>(List.of(Scaling.identity(parameters)));
    for (Approximation mode : modes) {
      double[][] root = new double[parameters][parameters];
      for (int i = 0; i < parameters; i++) {
        int row = i * (parameters + 1) + 1;
        Arrays.setAll(root[i], j -> FIRST_WIDENING * mode.whitening()[row + j]);
      }
      parts.add(new Scaling(mode.centre(parameters), root));
    }
    return new Proposal(parts, shares(masses));
  }

  /** A block of draws, which floats hold exactly. */
  Lanes draw(Seeds seeds) {
    int size = parts.get(0).size();
    double[] logShares = Arrays.stream(shares).map(Math::log).toArray();
    int[] chosen = Resampling.systematic(logShares, Backend.BLOCK, seeds.uniform().nextDouble());
    Lanes draws = Lanes.block(size);
    for (int lane = 0; lane < Backend.BLOCK; lane++) {
      Lanes whitened = Lanes.single(Hamiltonian.drawBase(size, size, seeds.child(lane)));
      for (int i = 0; i < size; i++) {
        draws.set(i, lane, (float) parts.get(chosen[lane]).colour(whitened, i, 0));
      }
    }
    return draws;
  }

  double logDensity(double[] position) {
    return Logs.sum(
        IntStream.range(0, parts.size())
            .mapToDouble(part -> Math.log(shares[part]) + logDensity(part, position))
            .toArray());
  }

  /** The proposal that suits some weighted positions. */
  Proposal refitted(List<double[]> positions, double[] logWeights, Seeds seeds) {
    int[] nearest =
        positions.stream()
            .mapToInt(
                position ->
                    IntStream.range(1, parts.size())
                        .boxed()
                        .max(Comparator.comparingDouble(part -> logDensity(part, position)))
                        .orElseThrow())
            .toArray();
    List<Scaling> refitted = new ArrayList<>(parts);
    double[] logMasses = new double[parts.size() - 1];
    for (int part = 1; part < parts.size(); part++) {
      int mode = part;
      double[] own =
          IntStream.range(0, nearest.length)
              .mapToDouble(i -> nearest[i] == mode ? logWeights[i] : Double.NEGATIVE_INFINITY)
              .toArray();
      logMasses[part - 1] = Logs.sum(own);
      if (Resampling.effectiveSize(own) > DRAWS_PER_PARAMETER * parts.get(part).size()) {
        refitted.set(
            part,
            parts
                .get(part)
                .refitted(
                    Arrays.stream(
                            Resampling.systematic(
                                own, own.length, seeds.child(part).uniform().nextDouble()))
                        .mapToObj(positions::get)
                        .toList()));
      }
    }
    return new Proposal(refitted, shares(Mixture.sharesOf(logMasses)));
  }

  private double logDensity(int part, double[] position) {
    double[] whitened = parts.get(part).whiten(position);
    double sum = 0;
    for (int i = 0; i < whitened.length; i++) {
      sum += Hamiltonian.logBase(whitened[i]) - Math.log(parts.get(part).root()[i][i]);
    }
    return sum;
  }

  private static double[] shares(double[] masses) {
    return DoubleStream.concat(
            DoubleStream.of(WIDE_SHARE),
            Arrays.stream(masses)
                .map(
                    mass ->
                        (1 - WIDE_SHARE) * ((1 - EVEN_SHARE) * mass + EVEN_SHARE / masses.length)))
        .toArray();
  }
}
