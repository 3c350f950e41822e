package org.latentforce.internal.benchmark.known.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman filter and smoother of a linear system. Its components are the random ones, and then
 * an input and that input's slope, which drive the first.
 */
final class Kalman {
  private final Rows rows;
  private final double[] initialVariances;
  private final double[] noises;

  /** For each number of ticks. */
  private final LinearStep[] steps;

  /**
   * What a table holds.
   *
   * @param ticks how many ticks each row is after the one before
   * @param slopes of the input, from each row to the next
   * @param data as {@code [component][row]}, with NaN where there is no reading
   * @param total the component that starts from 0 again at each row, or −1
   */
  record Rows(
      double tick, int[] ticks, double[] inputs, double[] slopes, double[][] data, int total) {}

  /** A reading's step of the filter, which the smoother undoes. */
  private record Update(int component, double[] gain, double miss, double variance) {}

  /** A row's moments after its readings, and the steps that those made. */
  private record Belief(double[] mean, double[][] covariance, List<Update> updates) {}

  /** The feedback and the variances cover the input too. Each component starts about 0. */
  Kalman(
      Rows rows,
      double[][] feedback,
      double[] variances,
      double[] initialVariances,
      double[] noises) {
    this.rows = rows;
    this.initialVariances = initialVariances;
    this.noises = noises;
    steps = new LinearStep[Arrays.stream(rows.ticks).max().orElseThrow() + 1];
    steps[1] = LinearStep.of(feedback, variances, rows.tick);
    for (int ticks = 2; ticks < steps.length; ticks++) {
      steps[ticks] = steps[ticks - 1].then(steps[1]);
    }
  }

  /** Replaces each reading by a draw from its forecast. */
  void simulate(RandomGenerator random) {
    filter(rows.ticks.length, new ArrayList<>(), random);
  }

  /** The path has the first few components at each of some rows. */
  Conditional given(int[] scored, int components) {
    List<Belief> beliefs = new ArrayList<>();
    return new Conditional(
        filter(scored[0], beliefs, null), () -> smooth(beliefs, scored, components));
  }

  /** Returns the log likelihood, and keeps the beliefs from some row on. */
  private double filter(int from, List<Belief> beliefs, @Nullable RandomGenerator random) {
    int n = initialVariances.length;
    double[] mean = new double[n + 2];
    double[] before = new double[n + 2];
    double[] link = new double[n];
    double[][] covariance = MatrixUtils.createRealDiagonalMatrix(initialVariances).getData();
    double[][] scratch = new double[n][n];
    double logLikelihood = 0;
    for (int row = 0; row < rows.ticks.length; row++) {
      if (row > 0) {
        System.arraycopy(mean, 0, before, 0, n);
        before[n] = rows.inputs[row - 1];
        before[n + 1] = rows.slopes[row - 1];
        if (rows.total >= 0) {
          before[rows.total] = 0;
          forget(covariance, rows.total);
        }
        LinearStep step = steps[rows.ticks[row]];
        for (int i = 0; i < n; i++) {
          mean[i] = LinearStep.dot(step.transition()[i], before, n + 2);
        }
        step.carry(covariance, scratch);
      }
      List<Update> updates = new ArrayList<>();
      for (int c = 0; c < n; c++) {
        if (Double.isNaN(rows.data[c][row])) {
          continue;
        }
        double variance = covariance[c][c] + noises[c] * noises[c];
        if (random != null) {
          rows.data[c][row] = mean[c] + Math.sqrt(variance) * random.nextGaussian();
        }
        double miss = rows.data[c][row] - mean[c];
        logLikelihood -= (miss * miss / variance + Math.log(variance)) / 2;
        System.arraycopy(covariance[c], 0, link, 0, n);
        for (int i = 0; i < n; i++) {
          double gain = link[i] / variance;
          mean[i] += gain * miss;
          for (int j = 0; j < n; j++) {
            covariance[i][j] -= gain * link[j];
          }
        }
        if (row >= from) {
          updates.add(new Update(c, MathArrays.scale(1 / variance, link), miss, variance));
        }
      }
      if (row >= from) {
        double[][] copy = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        beliefs.add(new Belief(mean.clone(), copy, updates));
      }
    }
    return logLikelihood;
  }

  /**
   * Durbin and Koopman's smoother, which inverts nothing. Later rows add {@code P r} to a belief's
   * mean, and take {@code P N P} from its covariance.
   */
  private List<DoubleUnaryOperator> smooth(List<Belief> beliefs, int[] scored, int components) {
    int n = initialVariances.length;
    double[] r = new double[n];
    double[][] information = new double[n][n];
    double[][] scratch = new double[n][n];
    List<DoubleUnaryOperator> path = new ArrayList<>();
    for (int row = rows.ticks.length - 1; row >= scored[0]; row--) {
      Belief belief = beliefs.get(row - scored[0]);
      for (int c = components - 1; c >= 0 && Arrays.binarySearch(scored, row) >= 0; c--) {
        double[] link = belief.covariance[c];
        path.add(
            Conditional.normal(
                belief.mean[c] + LinearStep.dot(link, r, n),
                link[c] - LinearStep.dot(link, times(information, link), n)));
      }
      for (int k = belief.updates.size() - 1; k >= 0; k--) {
        Update update = belief.updates.get(k);
        int c = update.component;
        double[] pull = times(information, update.gain);
        r[c] += update.miss / update.variance - LinearStep.dot(update.gain, r, n);
        for (int i = 0; i < n; i++) {
          information[i][c] -= pull[i];
          information[c][i] -= pull[i];
        }
        information[c][c] += 1 / update.variance + LinearStep.dot(update.gain, pull, n);
      }
      double[][] transition = steps[rows.ticks[row]].transition();
      double[][] back = new double[n][n];
      for (int i = 0; i < n * n; i++) {
        back[i / n][i % n] = i / n == rows.total ? 0 : transition[i % n][i / n];
      }
      r = times(back, r);
      new LinearStep(back, new double[n][n]).carry(information, scratch);
    }
    Collections.reverse(path);
    return path;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, i -> LinearStep.dot(matrix[i], vector, vector.length));
    return product;
  }

  private static void forget(double[][] covariance, int component) {
    for (int i = 0; i < covariance.length; i++) {
      covariance[i][component] = 0;
      covariance[component][i] = 0;
    }
  }
}
