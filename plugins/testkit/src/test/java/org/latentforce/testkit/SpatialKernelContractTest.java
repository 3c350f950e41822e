package org.latentforce.testkit;

import static org.latentforce.testkit.FormulaContractsTest.assertFails;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Real;
import org.latentforce.spi.SpatialKernel;

class SpatialKernelContractTest {
  private static SpatialKernelContract of(ToDoubleFunction<double[]> correlation, double stated) {
    return new SpatialKernelContract() {
      @Override
      protected SpatialKernel kernel(Point point) {
        Real variance = point.variable(2);
        return offset -> variance.times(correlation.applyAsDouble(offset));
      }

      @Override
      protected double covariance(double[] offset) {
        return stated * correlation.applyAsDouble(offset);
      }
    };
  }

  private static double distance(double[] offset) {
    return Arrays.stream(offset).reduce(0, Math::hypot);
  }

  @Test
  void failsAWrongFormula() {
    of(offset -> Math.exp(-distance(offset)), 2).matchesItsFormulaWithSoundDerivatives();
    assertFails(
        of(offset -> Math.exp(-distance(offset)), 2.001)::matchesItsFormulaWithSoundDerivatives,
        "the covariance at");
  }

  @Test
  void failsWhatIsNoCovariance() {
    assertFails(
        of(offset -> Math.exp(-Math.pow(distance(offset), 3)), 2)::isACovarianceAsTheArgumentsVary,
        "positive definite");
    assertFails(
        of(offset -> Math.exp(-offset[0]), 2)::isACovarianceAsTheArgumentsVary, "opposite offset");
  }
}
