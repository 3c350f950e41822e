package org.latentforce.internal.benchmark.known.continuous;

/**
 * A number in a model, which is a constant or a parameter.
 *
 * @param index its place among the parameters, or −1 for a constant
 * @param truth the value from which the data are drawn
 */
record Term(String text, int index, double truth) {
  static Term of(double constant) {
    return new Term(Double.toString(constant), -1, constant);
  }

  double at(double[] parameters) {
    return index < 0 ? truth : parameters[index];
  }

  @Override
  public String toString() {
    return text;
  }
}
