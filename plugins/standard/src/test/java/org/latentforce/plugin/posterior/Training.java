package org.latentforce.plugin.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transformed;
import org.latentforce.spi.Weights;

/**
 * Fits a family to a density by Adam on the ELBO, on a short schedule. It interprets each gradient
 * separately, so it suits only a few parameters.
 */
final class Training implements Weights {
  private static final int STEPS = 300;
  private static final int SAMPLES = 16;

  final Tracer tracer = new Tracer();
  final List<Real> weights = new ArrayList<>();
  private final List<Double> initial = new ArrayList<>();
  private final List<Double> rates = new ArrayList<>();
  private final Random random = new Random(1);

  /**
   * The KL divergence from a family to a target, which is given by its map onto a standard normal.
   */
  static double divergence(
      ParameterPosterior family, int size, Function<List<Real>, Transformed> target) {
    Training training = new Training();
    List<Real> noise = training.tracer.variables(size);
    Transformed drawn = family.transform(noise, training);
    Transformed normal = target.apply(drawn.values());
    Real squares = Matrix.dot(normal.values(), normal.values()).minus(Matrix.dot(noise, noise));
    return training.minimise(
        squares.times(0.5).minus(drawn.logDeterminant()).minus(normal.logDeterminant()), noise);
  }

  private double minimise(Real loss, List<Real> noise) {
    List<Real> gradient = tracer.gradient(loss, weights);
    Evaluator evaluator = new Evaluator(tracer);
    double[] values = initial.stream().mapToDouble(Double::doubleValue).toArray();
    double[] first = new double[values.length];
    double[] second = new double[values.length];
    for (int step = 1; step <= STEPS; step++) {
      evaluator.set(weights, values);
      double[] mean = new double[values.length];
      for (int sample = 0; sample < SAMPLES; sample++) {
        evaluator.set(noise, draw(noise.size()));
        Arrays.setAll(mean, i -> mean[i] + evaluator.of(gradient.get(i)) / SAMPLES);
      }
      double clip = Math.min(1, 10 / Math.sqrt(Arrays.stream(mean).map(g -> g * g).sum()));
      double decay = (1 + Math.cos(Math.PI * step / STEPS)) / 2;
      for (int i = 0; i < values.length; i++) {
        first[i] += 0.1 * (clip * mean[i] - first[i]);
        second[i] += 0.01 * (Math.pow(clip * mean[i], 2) - second[i]);
        double spread = Math.sqrt(second[i] / (1 - Math.pow(0.99, step))) + 1e-8;
        values[i] -= decay * rates.get(i) * first[i] / (1 - Math.pow(0.9, step)) / spread;
      }
    }
    evaluator.set(weights, values);
    return IntStream.range(0, 4000)
        .mapToDouble(k -> evaluator.set(noise, draw(noise.size())).of(loss))
        .average()
        .orElseThrow();
  }

  private double[] draw(int size) {
    return IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  @Override
  public Real direct(double value) {
    return weight(value, 0.03);
  }

  @Override
  public Real network(double value) {
    return weight(value, 0.005);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  private Real weight(double value, double rate) {
    weights.addAll(tracer.variables(1));
    initial.add(value);
    rates.add(rate);
    return weights.get(weights.size() - 1);
  }
}
