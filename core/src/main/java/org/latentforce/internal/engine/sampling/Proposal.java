package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.approximation.Approximation;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.system.Seeds;

/**
 * A defensive mixture (Hesterberg, 1995) for importance sampling of the parameters. Its wide parts
 * bound every weight, so mass far from its centre shows.
 */
public record Proposal(List<Part> parts, double[] shares) {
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

  /** One distribution of the mixture. */
  public record Part(Function<Seeds, double[]> draw, ToDoubleFunction<double[]> logDensity) {
    /** Independent normals with one spread. */
    public static Part normal(int size, double spread) {
      return new Part(
          seeds ->
              DoubleStream.generate(seeds.normal()::sample)
                  .limit(size)
                  .map(x -> spread * x)
                  .toArray(),
          point -> logNormal(point, spread));
    }

    /** Standard normals, but for any one that is wider. No other kind works in many dimensions. */
    public static Part oneWider(int size, double spread) {
      return new Part(
          seeds -> {
            double[] point = normal(size, 1).draw.apply(seeds);
            point[seeds.child("coordinate").uniform().nextInt(size)] *= spread;
            return point;
          },
          point ->
              logNormal(point, 1)
                  - Math.log(spread)
                  + Logs.mean(
                      Arrays.stream(point)
                          .map(x -> x * x / 2 * (1 - 1 / (spread * spread)))
                          .toArray()));
    }

    static Part student(Scaling shape) {
      double logScale =
          IntStream.range(0, shape.size()).mapToDouble(i -> Math.log(shape.root()[i][i])).sum();
      return new Part(
          seeds -> {
            Lanes whitened = Lanes.single(StudentBase.draw(shape.size(), shape.size(), seeds));
            return IntStream.range(0, shape.size())
                .mapToDouble(i -> shape.colour(whitened, i, 0))
                .toArray();
          },
          point -> StudentBase.logDensity(shape.whiten(point)) - logScale);
    }
  }

  /** Student's t around each of some modes, and one more that is as wide as the priors. */
  static Proposal around(List<Scaling> modes, double[] masses) {
    return new Proposal(
        Stream.concat(Stream.of(Scaling.identity(modes.get(0).size())), modes.stream())
            .map(Part::student)
            .toList(),
        DoubleStream.concat(
                DoubleStream.of(WIDE_SHARE),
                Arrays.stream(masses)
                    .map(
                        mass ->
                            (1 - WIDE_SHARE)
                                * ((1 - EVEN_SHARE) * mass + EVEN_SHARE / masses.length)))
            .toArray());
  }

  /** A first shape for a mode, from its Laplace approximation. */
  static Scaling shapeOf(Approximation laplace, int parameters) {
    return new Scaling(
        laplace.centre(parameters),
        Arrays.stream(laplace.root(parameters))
            .map(row -> Arrays.stream(row).map(x -> FIRST_WIDENING * x).toArray())
            .toArray(double[][]::new));
  }

  /** Fits each mode's shape again to the weighted points nearest it, and returns the masses. */
  static double[] refit(
      List<Scaling> modes, List<double[]> points, double[] logWeights, Seeds seeds) {
    List<Part> parts = modes.stream().map(Part::student).toList();
    int[] nearest =
        points.stream()
            .mapToInt(
                point ->
                    parts.indexOf(
                        Collections.max(
                            parts,
                            Comparator.comparingDouble(
                                part -> part.logDensity.applyAsDouble(point)))))
            .toArray();
    double[] logMasses = new double[modes.size()];
    for (int mode = 0; mode < modes.size(); mode++) {
      double[] own = logWeights.clone();
      for (int i = 0; i < own.length; i++) {
        own[i] = nearest[i] == mode ? own[i] : Double.NEGATIVE_INFINITY;
      }
      logMasses[mode] = Logs.sum(own);
      if (Resampling.effectiveSize(own) > DRAWS_PER_PARAMETER * modes.get(mode).size()) {
        double offset = seeds.child(mode + 1).uniform().nextDouble();
        modes.set(
            mode,
            modes
                .get(mode)
                .refitted(
                    Arrays.stream(Resampling.systematic(own, own.length, offset))
                        .mapToObj(points::get)
                        .toList()));
      }
    }
    return Mixture.sharesOf(logMasses);
  }

  /** The log density of independent normals with one spread. */
  public static double logNormal(double[] point, double spread) {
    return -Arrays.stream(point).map(x -> x * x).sum() / (2 * spread * spread)
        - point.length * (Move.HALF_LOG_TWO_PI + Math.log(spread));
  }

  /** Fills a block with draws, which floats hold exactly, and returns their log densities. */
  public double[] draw(Lanes block, Seeds seeds) {
    double[] logShares = Arrays.stream(shares).map(Math::log).toArray();
    int[] chosen = Resampling.systematic(logShares, block.width(), seeds.uniform().nextDouble());
    double[] logDensities = new double[chosen.length];
    for (int lane = 0; lane < chosen.length; lane++) {
      double[] point =
          Arrays.stream(parts.get(chosen[lane]).draw.apply(seeds.child(lane)))
              .map(x -> (float) x)
              .toArray();
      block.setLane(lane, point);
      logDensities[lane] =
          Logs.sum(
              IntStream.range(0, parts.size())
                  .mapToDouble(i -> logShares[i] + parts.get(i).logDensity.applyAsDouble(point))
                  .toArray());
    }
    return logDensities;
  }
}
