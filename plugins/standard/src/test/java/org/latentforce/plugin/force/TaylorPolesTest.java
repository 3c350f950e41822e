package org.latentforce.plugin.force;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

class TaylorPolesTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void eachIsStableAndGivesARoot(int order) {
    assertThat(TaylorPoles.of(order)).hasSize(order).doesNotHaveDuplicates();
    for (Complex pole : TaylorPoles.of(order)) {
      Complex x = pole.divide(1.5).square().divide(-2);
      Complex sum = Complex.ONE;
      for (int k = order; k > 0; k--) {
        sum = sum.multiply(x).divide(k).add(1);
      }
      assertThat(pole.getReal()).isNegative();
      assertThat(sum.norm()).isLessThan(1e-13);
    }
  }

  /** The step just short of one unit is where rounding is magnified most. */
  @Test
  void theHighestOrderHasTheNoiseThatSavedFitsWereMadeWith() {
    Real last =
        new SquaredExponential(8, Real.ONE, Real.ONE).discretise(Real.of(1.49)).noise().get(7, 7);
    assertThat(new Evaluator(new Tracer()).of(last))
        .isCloseTo(650.0084733657769, withinPercentage(1e-8));
  }
}
