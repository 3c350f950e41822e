package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/**
 * Values for some variables, at which formulas are evaluated and differentiated as the engine does
 * it. A contract checks derivatives by the variables that its point has made. One thread uses a
 * point.
 */
public final class Point implements Values {
  private static final int MOST_VARIABLES_CHECKED = 24;

  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private final List<Real> variables = new ArrayList<>();
  private final IdentityHashMap<Real, Dial> dials = new IdentityHashMap<>();

  /** Makes a point without variables, which can evaluate formulas in constants. */
  public Point() {}

  /**
   * {@return a new variable}
   *
   * @param value its value at this point
   */
  public Real variable(double value) {
    Real variable = Real.variable();
    variables.add(variable);
    dials.put(variable, new Dial("variable " + dials.size(), variable, value, null, false));
    evaluator.set(variable, value);
    return variable;
  }

  /**
   * {@return a new variable for an argument whose valid values are known} A contract varies it
   * within them, and expects any other value to be refused. {@link Components} takes them from the
   * factory, if that declares any.
   *
   * @param value its value at this point
   * @param valid the valid values, whose limits are constants
   */
  public Real variable(double value, Support valid) {
    Real variable = variable(value);
    String name = Objects.requireNonNull(dials.get(variable)).name();
    dials.put(variable, new Dial(name, variable, value, valid, valid.integer()));
    return variable;
  }

  /**
   * Changes a variable's value.
   *
   * @param variable the variable
   * @param value its new value
   * @return this point
   */
  public Point set(Real variable, double value) {
    evaluator.set(variable, value);
    return this;
  }

  @Override
  public double of(Real formula) {
    return evaluator.of(formula);
  }

  /**
   * {@return the values of several formulas}
   *
   * @param formulas the formulas
   */
  public double[] of(List<Real> formulas) {
    return evaluator.of(formulas);
  }

  /**
   * {@return the values of a matrix's entries, row by row}
   *
   * @param matrix the matrix
   */
  public double[][] of(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToObj(i -> of(matrix.row(i)))
        .toArray(double[][]::new);
  }

  /**
   * {@return a derivative's value}
   *
   * @param formula what to differentiate
   * @param by the variables, one for each order of the derivative
   */
  public double derivative(Real formula, Real... by) {
    Real derivative = formula;
    for (Real variable : by) {
      derivative = tracer.gradient(derivative, List.of(variable)).get(0);
    }
    return of(derivative);
  }

  /** The variables so far, as arguments. */
  List<Dial> dials() {
    return variables.stream().map(variable -> Objects.requireNonNull(dials.get(variable))).toList();
  }

  /** Notes the argument that a formula is given for, if the formula is a variable of this point. */
  void describe(Real formula, Argument<?> argument, boolean whole) {
    Support domain = argument.domain();
    boolean limited = domain.boundedBelow() || domain.boundedAbove();
    dials.computeIfPresent(
        formula,
        (variable, dial) ->
            new Dial(
                argument.name(),
                variable,
                dial.usual(),
                dial.limits() == null && limited ? domain : dial.limits(),
                dial.whole() || whole || domain.integer()));
  }

  /** At a value of 1, a formula that forgets a factor still matches the author's equations. */
  void assertUsed(List<Dial> arguments, List<Real> formulas) {
    for (Dial dial : arguments) {
      assertThat(tracer.uses(formulas, List.of(dial.variable())))
          .as("whether any formula uses the argument %s, given as %s", dial.name(), dial.usual())
          .isTrue();
    }
  }

  Tracer tracer() {
    return tracer;
  }

  List<Real> variables(double[] values) {
    return Arrays.stream(values).mapToObj(this::variable).toList();
  }

  void set(List<Real> several, double[] values) {
    evaluator.set(several, values);
  }

  /** Holds a formula's derivatives, up to some order, against finite differences. */
  void assertDerivatives(String what, Real formula, int order) {
    int stride = 1 + (variables.size() - 1) / MOST_VARIABLES_CHECKED;
    List<Real> gradient = tracer.gradient(formula, variables);
    for (int i = 0; i < variables.size(); i += stride) {
      String name =
          "the derivative of " + what + " by variable " + i + " at " + of(variables.get(i));
      assertSlope(name, formula, variables.get(i), of(gradient.get(i)));
      if (order > 1) {
        assertDerivatives("(" + name + ")", gradient.get(i), order - 1);
      }
    }
  }

  /** The shorter step is for a formula that bends sharply near the point. */
  private void assertSlope(String what, Real formula, Real variable, double claimed) {
    double at = of(variable);
    double rounding = 1e-11 * (1 + Math.abs(of(formula)));
    double step = 1e-4 * (at == 0 ? 1 : Math.abs(at));
    DoubleUnaryOperator function = x -> set(variable, x).of(formula);
    double slope = Differences.slope(function, at, step);
    if (!(Math.abs(claimed - slope) <= 1e-5 * Math.abs(slope) + rounding / step)) {
      step /= 100;
      slope = Differences.slope(function, at, step);
    }
    set(variable, at);
    assertThat(claimed).as(what).isFinite();
    assertThat(slope).as("the finite difference for %s", what).isFinite();
    assertThat(claimed).as(what).isCloseTo(slope, within(1e-5 * Math.abs(slope) + rounding / step));
  }
}
