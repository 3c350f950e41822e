package org.latentforce.internal.engine.statistics;

/** The generalised Pareto distribution on the positive numbers, with shape k. */
record GeneralisedPareto(double k, double scale) {
  private static final int LEAST_GRID = 30;

  /** The shape is drawn towards one half as if by this many further values. */
  private static final int PRIOR_VALUES = 10;

  /**
   * Fits ascending values by the method of Zhang and Stephens (2009): the posterior mean of θ = −k
   * / scale over a grid. The shape is NaN if a quarter of the values are zero.
   */
  static GeneralisedPareto fit(double[] ascending) {
    int n = ascending.length;
    int points = LEAST_GRID + (int) Math.sqrt(n);
    double quartile = ascending[(int) (n / 4.0 + 0.5) - 1];
    double[] thetas = new double[points];
    double[] logLikelihoods = new double[points];
    double best = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < points; j++) {
      thetas[j] = 1 / ascending[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
      double shape = profileShape(ascending, thetas[j]);
      logLikelihoods[j] = n * (Math.log(-thetas[j] / shape) - shape - 1);
      best = Math.max(best, logLikelihoods[j]);
    }
    double total = 0;
    double weighted = 0;
    for (int j = 0; j < points; j++) {
      double weight = Math.exp(logLikelihoods[j] - best);
      total += weight;
      weighted += weight * thetas[j];
    }
    double theta = weighted / total;
    double shape = profileShape(ascending, theta);
    return new GeneralisedPareto(
        (shape * n + 0.5 * PRIOR_VALUES) / (n + PRIOR_VALUES), -shape / theta);
  }

  private static double profileShape(double[] values, double theta) {
    double sum = 0;
    for (double value : values) {
      sum += Math.log1p(-theta * value);
    }
    return sum / values.length;
  }

  double quantile(double probability) {
    double exponential = -Math.log1p(-probability);
    return scale * (k == 0 ? exponential : Math.expm1(k * exponential) / k);
  }
}
