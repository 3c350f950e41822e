package org.latentforce.internal.compiler.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** Folding, substitution and both modes of differentiation, on seeded random formulas. */
class ExpressionPropertiesTest {
  private static final int TRIALS = 400;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private final List<Real> variables = tracer.variables(3);

  private double[] moveAtRandom() {
    double[] at = random.doubles(3, -1.5, 1.5).toArray();
    evaluator.set(variables, at);
    return at;
  }

  private static void assertNear(double actual, double expected, double tolerance) {
    assertThat(actual).isFinite().isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
  }

  @Test
  void theGraphAgreesWithPlainArithmetic() {
    for (int trial = 0; trial < TRIALS; trial++) {
      RandomFormula formula = RandomFormula.of(random, variables, 5);
      double[] at = moveAtRandom();
      assertNear(evaluator.of(formula.real()), formula.plain().applyAsDouble(at), 1e-12);
    }
  }

  @Test
  void constantsInPlaceOfVariablesFoldToTheValue() {
    for (int trial = 0; trial < TRIALS; trial++) {
      RandomFormula formula = RandomFormula.of(random, variables, 5);
      double[] at = moveAtRandom();
      List<Real> constants = Arrays.stream(at).mapToObj(Real::of).toList();
      Real folded = tracer.substitute(List.of(formula.real()), variables, constants).get(0);
      assertNear(folded.constant().orElseThrow(), formula.plain().applyAsDouble(at), 1e-12);
    }
  }

  @Test
  void substitutionIsComposition() {
    for (int trial = 0; trial < TRIALS; trial++) {
      RandomFormula outer = RandomFormula.of(random, variables, 4);
      List<RandomFormula> inner =
          Stream.generate(() -> RandomFormula.of(random, variables, random.nextInt(3)))
              .limit(3)
              .toList();
      Real composed =
          tracer
              .substitute(
                  List.of(outer.real()),
                  variables,
                  inner.stream().map(RandomFormula::real).toList())
              .get(0);
      double[] at = moveAtRandom();
      double[] between =
          inner.stream().mapToDouble(formula -> formula.plain().applyAsDouble(at)).toArray();
      assertNear(evaluator.of(composed), outer.plain().applyAsDouble(between), 1e-12);
    }
  }

  @Test
  void derivativesMatchFiniteDifferencesToThirdOrder() {
    for (int trial = 0; trial < TRIALS; trial++) {
      assertDerivatives(RandomFormula.of(random, variables, 4).real(), moveAtRandom(), 3);
    }
    Set<Op> met = EnumSet.of(Op.HELD, Op.INVERSE_SQRT, Op.FLOOR);
    IntStream.range(0, tracer.graph().size()).forEach(node -> met.add(tracer.graph().op(node)));
    assertThat(met).as("the operations met here, or in a test of their own").contains(Op.values());
  }

  @Test
  void inverseRootHasTheRightDerivatives() {
    Real squared = Matrix.dot(variables, variables).plus(0.5);
    Real root = tracer.apply(Op.INVERSE_SQRT, squared);
    double[] at = moveAtRandom();
    assertNear(evaluator.of(root), Math.pow(evaluator.of(squared), -0.5), 1e-14);
    assertDerivatives(root, at, 3);
  }

  @Test
  void floorRoundsDownAndIsFlatBetweenItsJumps() {
    Real scaled = variables.get(0).times(7).minus(3);
    Real formula = scaled.floor().times(variables.get(1));
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] at = moveAtRandom();
      assertNear(evaluator.of(formula), Math.floor(7 * at[0] - 3) * at[1], 1e-14);
      assertDerivatives(formula, at, 2);
    }
  }

  /**
   * Checks both modes, then goes on from one of them. The tolerance allows for the library's
   * digamma.
   */
  private void assertDerivatives(Real formula, double[] at, int order) {
    List<Real> reverse = tracer.gradient(formula, variables);
    List<Real> forward = tracer.jacobian(List.of(formula), variables).row(0);
    for (int i = 0; i < at.length; i++) {
      double ahead = evaluator.set(variables.get(i), at[i] + 1e-6).of(formula);
      double behind = evaluator.set(variables.get(i), at[i] - 1e-6).of(formula);
      evaluator.set(variables, at);
      assertNear(evaluator.of(reverse.get(i)), (ahead - behind) / 2e-6, 1e-6);
      assertNear(evaluator.of(forward.get(i)), evaluator.of(reverse.get(i)), 1e-11);
    }
    if (order > 1) {
      assertDerivatives(
          (random.nextBoolean() ? forward : reverse).get(random.nextInt(at.length)), at, order - 1);
    }
  }
}
