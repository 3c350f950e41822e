package org.latentforce.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.latentforce.spi.Target;

/**
 * Densities that can be drawn from exactly. Each is unlike a standard normal in its own way, but no
 * more than the noise of a poor approximation is.
 */
enum KnownDensity {
  /** x₀ is the log of an exponential, and x₁ is normal about x₀ / 2 with an sd of 0.8. */
  SKEWED("a skewed target", 2, 1) {
    @Override
    double[] draw(RandomGenerator random) {
      double first = Math.log(random.nextExponential());
      return new double[] {first, first / 2 + 0.8 * random.nextGaussian()};
    }

    @Override
    double logDensity(double[] x, double[] gradient) {
      double z = (x[1] - x[0] / 2) / 0.8;
      gradient[0] = 1 - Math.exp(x[0]) + z / 1.6;
      gradient[1] = -z / 0.8;
      return x[0] - Math.exp(x[0]) - z * z / 2;
    }

    @Override
    double[] ranks(double[] x) {
      return new double[] {-Math.expm1(-Math.exp(x[0])), normal((x[1] - x[0] / 2) / 0.8)};
    }
  },

  /** A normal with sds of 2, 0.5 and 0.7, whose first two coordinates have a correlation of 0.8. */
  RIDGE("a correlated and badly scaled target", 3, 2) {
    @Override
    double[] draw(RandomGenerator random) {
      double first = random.nextGaussian(0, 2);
      return new double[] {
        first, random.nextGaussian(first / 5, 0.3), random.nextGaussian(0.5, 0.7)
      };
    }

    @Override
    double logDensity(double[] x, double[] gradient) {
      double[] z = whitened(x);
      gradient[0] = -z[0] / 2 + z[1] / 1.5;
      gradient[1] = -z[1] / 0.3;
      gradient[2] = -z[2] / 0.7;
      return -(z[0] * z[0] + z[1] * z[1] + z[2] * z[2]) / 2;
    }

    @Override
    double[] ranks(double[] x) {
      double[] z = whitened(x);
      return new double[] {normal(z[0]), normal(z[1]), normal(z[2])};
    }

    private double[] whitened(double[] x) {
      return new double[] {x[0] / 2, (x[1] - x[0] / 5) / 0.3, (x[2] - 0.5) / 0.7};
    }
  },

  /** x₀ is a standard normal that is folded at −0.5, and x₁ a normal with an sd of 0.7. */
  WALL("a target with a wall", 2, 0) {
    @Override
    double[] draw(RandomGenerator random) {
      return new double[] {Math.abs(random.nextGaussian()) - 0.5, random.nextGaussian(0, 0.7)};
    }

    @Override
    double logDensity(double[] x, double[] gradient) {
      double gap = x[0] + 0.5;
      gradient[0] = -gap;
      gradient[1] = -x[1] / 0.49;
      return gap < 0 ? Double.NEGATIVE_INFINITY : (x[1] * gradient[1] - gap * gap) / 2;
    }

    @Override
    double[] ranks(double[] x) {
      return new double[] {2 * normal(x[0] + 0.5) - 1, normal(x[1] / 0.7)};
    }
  };

  /** Added to every log density, as the engine's are not normalised either. */
  private static final double CONSTANT = -1000;

  final String words;
  final int dimension;
  private final int parameters;

  KnownDensity(String words, int dimension, int parameters) {
    this.words = words;
    this.dimension = dimension;
    this.parameters = parameters;
  }

  abstract double[] draw(RandomGenerator random);

  abstract double logDensity(double[] x, double[] gradient);

  /**
   * Each coordinate's distribution function, given those before it. For an exact draw they are
   * independent and uniform (Rosenblatt's transformation).
   */
  abstract double[] ranks(double[] x);

  /** A batch of independent exact draws. */
  double[] draws(int width, RandomGenerator random) {
    double[] batch = new double[dimension * width];
    for (int lane = 0; lane < width; lane++) {
      setLane(batch, lane, draw(random));
    }
    return batch;
  }

  double[] lane(double[] batch, int lane) {
    double[] own = new double[dimension];
    Arrays.setAll(own, i -> batch[i * (batch.length / dimension) + lane]);
    return own;
  }

  Target target(int width) {
    return new Target() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public int parameters() {
        return parameters;
      }

      @Override
      public int width() {
        return width;
      }

      @Override
      public void evaluate(double[] positions, double[] logDensities, double[] gradients) {
        if (positions.length != dimension * width
            || gradients.length != positions.length
            || logDensities.length != width) {
          throw new AssertionError("it gave its target arrays of the wrong length");
        }
        double[] gradient = new double[dimension];
        for (int lane = 0; lane < width; lane++) {
          logDensities[lane] = CONSTANT + logDensity(lane(positions, lane), gradient);
          if (!Double.isFinite(logDensities[lane])) {
            logDensities[lane] = Double.NEGATIVE_INFINITY;
            Arrays.fill(gradient, Double.NaN);
          }
          setLane(gradients, lane, gradient);
        }
      }
    };
  }

  private void setLane(double[] batch, int lane, double[] own) {
    for (int i = 0; i < dimension; i++) {
      batch[i * (batch.length / dimension) + lane] = own[i];
    }
  }

  private static double normal(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }
}
