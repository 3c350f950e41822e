package org.latentforce.internal.engine.approximation;

import java.util.Arrays;
import java.util.List;
import org.latentforce.internal.engine.guide.Problem;
import org.latentforce.internal.model.symbolic.Mesh;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.spi.FlowGrid;

/**
 * The flow's grid, with the paper's local features: the time, the time to the next observation, and
 * for each observed column its next value and whether it is observed here. One more marks the
 * positions of a series' first node. Saved fits depend on these definitions.
 */
final class LocalFeatures implements FlowGrid {
  private static final int GENERAL = 3;

  /** Columns beyond this many share features, which keeps the networks small. */
  private static final int MOST_COLUMNS = 8;

  private final Problem problem;
  private final int columns;
  private final float[] values;

  LocalFeatures(Problem problem) {
    this.problem = problem;
    Mesh mesh = problem.mesh();
    List<Reading> readings = mesh.readings();
    int observations = problem.compiled().model().observations().size();
    columns = Math.min(observations, MOST_COLUMNS);
    double[][] moments = moments(readings, observations);
    values = new float[positions() * features()];
    float[] row = new float[features()];
    double span = Math.max(Arrays.stream(mesh.steps()).sum(), Double.MIN_NORMAL);
    double usualGap =
        span / Math.max(1, readings.stream().mapToInt(Reading::node).distinct().count());
    double remaining = 0;
    double wait = 0;
    int next = readings.size() - 1;
    for (int k = mesh.nodes() - 1; k >= 0; k--) {
      Arrays.fill(row, GENERAL + columns, row.length, 0);
      for (; next >= 0 && readings.get(next).node() == k; next--) {
        Reading reading = readings.get(next);
        double[] own = moments[reading.observation()];
        int column = reading.observation() % columns;
        row[GENERAL + column] = own[1] > 0 ? (float) ((reading.value() - own[0]) / own[1]) : 0;
        row[GENERAL + columns + column] = 1;
        wait = 0;
      }
      row[0] = (float) (1 - 2 * remaining / span);
      row[1] = (float) Math.log1p(wait / usualGap);
      int first = problem.noise().position(k);
      int count = problem.noise().position(k + 1) - first;
      for (int i = 0; i < count; i++) {
        row[2] = mesh.startsSeries(k) ? 2f * (count - i) / count : 0;
        System.arraycopy(row, 0, values, (first + i) * row.length, row.length);
      }
      remaining += mesh.steps()[k];
      wait += mesh.steps()[k];
    }
  }

  /** The mean and the standard deviation of each observed column, by Welford's method. */
  private static double[][] moments(List<Reading> readings, int observations) {
    double[][] moments = new double[observations][2];
    int[] counts = new int[observations];
    for (Reading reading : readings) {
      double[] own = moments[reading.observation()];
      double before = reading.value() - own[0];
      own[0] += before / ++counts[reading.observation()];
      own[1] += before * (reading.value() - own[0]);
    }
    for (int i = 0; i < observations; i++) {
      moments[i][1] = Math.sqrt(moments[i][1] / counts[i]);
    }
    return moments;
  }

  @Override
  public int positions() {
    return problem.noise().size() / problem.noise().width();
  }

  @Override
  public int components() {
    return problem.noise().width();
  }

  @Override
  public int parameters() {
    return problem.parameters();
  }

  @Override
  public int features() {
    return GENERAL + 2 * columns;
  }

  @Override
  public double feature(int position, int index) {
    return values[position * features() + index];
  }

  @Override
  public boolean guided() {
    return problem.compiled().guided();
  }
}
