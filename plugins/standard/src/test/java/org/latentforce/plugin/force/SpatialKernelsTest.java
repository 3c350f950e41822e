package org.latentforce.plugin.force;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Nested;
import org.latentforce.spi.SpatialKernel;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.Point;
import org.latentforce.testkit.SpatialKernelContract;

class SpatialKernelsTest {
  abstract static class Radial extends SpatialKernelContract {
    private final String name;
    private final DoubleUnaryOperator correlation;

    Radial(String name, DoubleUnaryOperator correlation) {
      this.name = name;
      this.correlation = correlation;
    }

    @Override
    protected SpatialKernel kernel(Point point) {
      return Components.create(
          Components.find(new ForcePlugin().spatialKernels(), name),
          point.variable(1.5),
          List.of(point.variable(0.7)));
    }

    @Override
    protected double covariance(double[] offset) {
      return 1.5 * correlation.applyAsDouble(Arrays.stream(offset).reduce(0, Math::hypot) / 0.7);
    }
  }

  @Nested
  class Matern12 extends Radial {
    Matern12() {
      super("matern12", r -> Math.exp(-r));
    }
  }

  @Nested
  class Matern32 extends Radial {
    Matern32() {
      super("matern32", r -> (1 + Math.sqrt(3) * r) * Math.exp(-Math.sqrt(3) * r));
    }
  }

  @Nested
  class Matern52 extends Radial {
    Matern52() {
      super("matern52", r -> (1 + Math.sqrt(5) * r + 5 * r * r / 3) * Math.exp(-Math.sqrt(5) * r));
    }
  }

  @Nested
  class SquaredExponential extends Radial {
    SquaredExponential() {
      super("squared_exponential", r -> Math.exp(-r * r / 2));
    }
  }
}
