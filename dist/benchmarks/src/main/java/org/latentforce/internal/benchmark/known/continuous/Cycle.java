package org.latentforce.internal.benchmark.known.continuous;

/** The input {@code 1 + depth cos(2π t / period + phase)}, and what it does to a state. */
record Cycle(double depth, double period, double phase) {
  /** The solution of {@code y′ = gain · input − rate · y} at a time. The rate may be 0. */
  double response(double start, double gain, double rate, double time) {
    double kept = Math.exp(-rate * time);
    double steady = rate == 0 ? time : -Math.expm1(-rate * time) / rate;
    return start * kept + gain * (steady + depth * (swing(rate, time) - kept * swing(rate, 0)));
  }

  private double swing(double rate, double time) {
    double frequency = 2 * Math.PI / period;
    double angle = frequency * time + phase;
    return (rate * Math.cos(angle) + frequency * Math.sin(angle))
        / (rate * rate + frequency * frequency);
  }

  @Override
  public String toString() {
    return "(1 + %s * cos(2 * pi * t / %s + %s))".formatted(depth, period, phase);
  }
}
