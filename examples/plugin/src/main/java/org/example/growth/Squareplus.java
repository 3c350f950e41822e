package org.example.growth;

import java.util.List;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** {@code (x + √(x² + 4)) / 2}, which is near x far above zero and near −1 / x far below it. */
record Squareplus() implements Bijector {
  static final Factory<Bijector> FACTORY =
      Factory.of(
          "squareplus",
          "Keeps a value positive: (x + sqrt(x^2 + 4)) / 2.",
          List.of(),
          args -> new Squareplus());

  @Override
  public Support range() {
    return Support.POSITIVE;
  }

  @Override
  public Real forward(Real free) {
    // (root + x) / 2 cancels below zero, where it equals 2 / (root − x). Neither branch may
    // divide by zero, even where it is not taken, or the slope would be NaN.
    Real sum = free.square().plus(4).sqrt().plus(free.ifPositive(free, free.negate()));
    return free.ifPositive(sum.dividedBy(2), Real.of(2).dividedBy(sum));
  }

  @Override
  public Real inverse(Real value) {
    return value.minus(Real.ONE.dividedBy(value));
  }
}
