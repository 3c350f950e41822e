package org.latentforce.internal.engine.training;

/** Adam's ascent on one array of weights. Its state is both moments, and then the step count. */
record Adam(double[] state) {
  private static final double FIRST_DECAY = 0.9;

  /** A fit lasts a few hundred steps, so early gradients must be forgotten within them. */
  private static final double SECOND_DECAY = 0.99;

  static Adam forWeights(int count) {
    return new Adam(new double[2 * count + 1]);
  }

  /**
   * Takes one step.
   *
   * @param rates the learning rate of each weight that is trained
   * @param scale multiplies the gradient
   * @param decay multiplies the rates
   */
  void step(double[] weights, double[] gradient, double scale, double[] rates, double decay) {
    int count = rates.length;
    double steps = ++state[2 * count];
    double root = Math.sqrt(1 - Math.pow(SECOND_DECAY, steps));
    double factor = decay * root / (1 - Math.pow(FIRST_DECAY, steps));
    for (int i = 0; i < count; i++) {
      double g = gradient[i] * scale;
      state[i] = FIRST_DECAY * state[i] + (1 - FIRST_DECAY) * g;
      state[count + i] = SECOND_DECAY * state[count + i] + (1 - SECOND_DECAY) * g * g;
      weights[i] += factor * rates[i] * state[i] / (Math.sqrt(state[count + i]) + 1e-8 * root);
    }
  }
}
