package org.latentforce.internal.compiler.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

class ExpressionEdgesTest {
  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private final Real x = Real.variable();
  private final Real y = Real.variable();

  private Real byX(Real formula) {
    return tracer.gradient(formula, List.of(x)).get(0);
  }

  @Test
  void equalFormulasShareANode() {
    assertThat(tracer.node(x.plus(y).times(x.negate())))
        .isEqualTo(tracer.node(x.times(y.plus(x)).negate()));
    assertThat(tracer.node(x.exp().log())).isEqualTo(tracer.node(x));
    assertThat(tracer.node(y.ifPositive(x.exp(), Real.ONE).log()))
        .isEqualTo(tracer.node(y.ifPositive(x, Real.ZERO)));
    assertThat(tracer.node(x.sin().minus(x.sin()))).isEqualTo(Graph.ZERO);
  }

  @Test
  void heldValuesAreConstantOnlyInForwardMode() {
    Real formula = tracer.apply(Op.HELD, x.square()).times(x);
    evaluator.set(x, 3);
    assertThat(evaluator.of(formula)).isEqualTo(27);
    assertThat(evaluator.of(tracer.jacobian(List.of(formula), List.of(x)).get(0, 0))).isEqualTo(9);
    assertThat(evaluator.of(byX(formula))).isEqualTo(27);
  }

  @Test
  void anUnusedVariableHasDerivativeZeroAndAnUnsetOneIsNotANumber() {
    assertThat(byX(y.exp()).isZero()).isTrue();
    assertThat(tracer.jacobian(List.of(y.exp()), List.of(x)).get(0, 0).isZero()).isTrue();
    assertThat(tracer.uses(List.of(y.exp()), List.of(x))).isFalse();
    assertThat(evaluator.of(y.exp())).isNaN();
  }

  @Test
  void aJacobianMayBeTakenAtAFormula() {
    Matrix jacobian =
        tracer.jacobian(
            at -> List.of(at.get(0).times(at.get(1)).times(x)), List.of(x.square(), Real.of(5)));
    assertThat(evaluator.set(x, 2).of(jacobian.row(0))).containsExactly(10, 8);
  }

  @Test
  void deepFormulasNeedNoStack() {
    Real formula = x;
    for (int i = 0; i < 100_000; i++) {
      formula = formula.plus(x);
    }
    assertThat(evaluator.set(x, 1).of(byX(formula))).isEqualTo(100_001);
  }

  @Test
  void rootsAndPowersHaveFiniteDerivativesAtZero() {
    evaluator.set(x, 0).set(y, 2.5);
    for (Real formula : List.of(x.max(Real.ZERO).sqrt(), x.pow(y), x.pow(1.5))) {
      assertThat(evaluator.of(tracer.gradient(formula, List.of(x, y)))).containsOnly(0);
      assertThat(evaluator.of(byX(byX(byX(formula))))).isFinite();
    }
    assertThat(evaluator.set(y, 1).of(byX(x.pow(y)))).isEqualTo(1);
  }

  /** φ(x) / Φ(x) lies between |x| + 1 / |x| − 2 / |x|³ and |x| + 1 / |x|. */
  @Test
  void logNormalCdfKeepsItsDerivativesInTheFarTail() {
    Real slope = byX(x.logNormalCdf());
    for (double depth : new double[] {10, 39, 41, 1e3, 1e6, 1e12}) {
      evaluator.set(x, -depth);
      assertThat(evaluator.of(slope))
          .isCloseTo(depth + 1 / depth, within(2 / Math.pow(depth, 3) + 1e-14 * depth));
      assertThat(evaluator.of(byX(slope)))
          .isCloseTo(1 / (depth * depth) - 1, within(6 / Math.pow(depth, 4) + 1e-14));
    }
  }

  @Test
  void choleskyFactorsASemiDefiniteMatrix() {
    Matrix root = Matrix.of(3, 3, (i, j) -> j > i || j == 1 ? Real.ZERO : x.plus(i - j));
    Matrix factor = root.times(root.transpose()).cholesky();
    evaluator.set(x, 2);
    for (int i = 0; i < 3; i++) {
      assertThat(evaluator.of(factor.row(i)))
          .containsExactly(evaluator.of(root.row(i)), within(1e-14));
      assertThat(evaluator.of(byX(factor.get(i, i)))).isFinite();
    }
  }
}
