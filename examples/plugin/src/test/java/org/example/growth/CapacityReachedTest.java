package org.example.growth;

import org.latentforce.spi.Check;
import org.latentforce.spi.Inspection;
import org.latentforce.testkit.CheckContract;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.GivenFit;

class CapacityReachedTest extends CheckContract {
  @Override
  protected Check check() {
    return Components.create(CapacityReached.FACTORY);
  }

  @Override
  protected Inspection sound() {
    return growingTo(9);
  }

  @Override
  protected Inspection suspect() {
    return growingTo(3);
  }

  private static Inspection growingTo(double size) {
    return GivenFit.variational(2)
        .withScalar("capacity", 9, 11)
        .withPath("n", new double[] {0, 10}, new double[][] {{1, size}, {2, size}});
  }
}
