package org.latentforce.internal.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.MathArrays;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.statistics.Logs;
import org.latentforce.internal.engine.statistics.Vectors;
import org.latentforce.internal.model.system.Move;
import org.latentforce.internal.model.system.Seeds;

/**
 * A defensive mixture (Hesterberg, 1995) for importance sampling of the parameters. Its wide parts
 * bound every weight, so mass far from its centre shows.
 */
public record Proposal(List<Part> parts, double[] shares) {
  /** Of Student's t. Its tails cover a vague prior's. */
  private static final int FREEDOM = 4;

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

    /** Student's t in many dimensions, whose tails are heavy in every direction. */
    static Part student(Scaling shape) {
      int size = shape.size();
      double logPeak =
          Gamma.logGamma((FREEDOM + size) / 2.0)
              - Gamma.logGamma(FREEDOM / 2.0)
              - size / 2.0 * Math.log(FREEDOM * Math.PI)
              - IntStream.range(0, size).mapToDouble(i -> Math.log(shape.root()[i][i])).sum();
      return new Part(
          seeds -> {
            double[] normals = normal(size + FREEDOM, 1).draw.apply(seeds);
            double scale =
                Math.sqrt(
                    FREEDOM / Arrays.stream(normals, size, normals.length).map(x -> x * x).sum());
            Lanes whitened = Lanes.single(MathArrays.scale(scale, normals));
            return IntStream.range(0, size)
                .mapToDouble(i -> shape.colour(whitened, i, 0))
                .toArray();
          },
          point -> {
            double[] whitened = shape.whiten(point);
            return logPeak
                - (FREEDOM + size) / 2.0 * Math.log(1 + Vectors.dot(whitened, whitened) / FREEDOM);
          });
    }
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
      logDensities[lane] = logDensity(point);
    }
    return logDensities;
  }

  double logDensity(double[] point) {
    double[] terms = new double[parts.size()];
    Arrays.setAll(terms, i -> Math.log(shares[i]) + parts.get(i).logDensity.applyAsDouble(point));
    return Logs.sum(terms);
  }
}
