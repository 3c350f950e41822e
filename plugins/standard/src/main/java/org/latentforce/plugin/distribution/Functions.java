package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.Locale;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Arguments;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** The functions that expressions can call. One switch starts faster than a lambda for each. */
enum Functions {
  EXP("The exponential."),
  LOG("The natural logarithm."),
  LOG10("The logarithm to base 10."),
  LOG2("The logarithm to base 2."),
  LOG1P("log(1 + x), accurate near zero."),
  EXPM1("exp(x) - 1, accurate near zero."),
  SQRT("The square root."),
  POW("x to the power y."),
  ABS("The absolute value."),
  SIGN("-1 below zero, 0 at zero and 1 above."),
  SIN("The sine of an angle in radians."),
  COS("The cosine of an angle in radians."),
  TAN("The tangent of an angle in radians."),
  ASIN("The arc sine, in radians."),
  ACOS("The arc cosine, in radians."),
  ATAN("The arc tangent, in radians."),
  ATAN2("The angle of the point (x, y), from -pi to pi."),
  SINH("The hyperbolic sine."),
  COSH("The hyperbolic cosine."),
  TANH("The hyperbolic tangent."),
  MIN("The smaller of two numbers."),
  MAX("The larger of two numbers."),
  SUM("The sum of a list, such as [x_{i}]."),
  SIGMOID("1 / (1 + exp(-x))."),
  INV_LOGIT("Another name for sigmoid."),
  LOGIT("The log odds, log(x / (1 - x))."),
  SOFTPLUS("log(1 + exp(x))."),
  STEP("0 below zero, and 1 from zero on."),
  FLOOR("The greatest whole number that is not above x."),
  MOD("The remainder of x / y, with the sign of y."),
  LGAMMA("The logarithm of the gamma function, for positive x."),
  NORMAL_CDF("The probability that a normal variable is below x.");

  private static final Argument<Real> X = Argument.real("x", "a number");
  private static final Argument<Real> Y = Argument.real("y", "a number");
  private static final Argument<Real> TERMS =
      Argument.real("terms", "the numbers to add").repeated();
  private static final Argument<Real> MEAN = Argument.real("mean", "the mean").orElse("0");
  private static final Argument<Real> SD =
      Argument.real("sd", "the standard deviation").in(Support.POSITIVE).orElse("1");

  private final String help;

  Functions(String help) {
    this.help = help;
  }

  Factory<Real> factory() {
    List<Argument<?>> arguments =
        switch (this) {
          case POW, MIN, MAX, MOD -> List.of(X, Y);
          case ATAN2 -> List.of(Y, X);
          case SUM -> List.of(TERMS);
          case NORMAL_CDF -> List.of(X, MEAN, SD);
          default -> List.of(X);
        };
    Factory<Real> factory =
        Factory.of(name().toLowerCase(Locale.ROOT), help, arguments, this::apply);
    // Plugins that are older than these may have their names.
    return this == FLOOR || this == MOD || this == SUM ? factory.yielding() : factory;
  }

  private Real apply(Arguments given) {
    Real x = this == SUM ? given.all(TERMS).stream().reduce(Real.ZERO, Real::plus) : given.get(X);
    return switch (this) {
      case SUM -> x;
      case EXP -> x.exp();
      case LOG -> x.log();
      case LOG10 -> x.log().dividedBy(Math.log(10));
      case LOG2 -> x.log().dividedBy(Terms.LOG_TWO);
      case LOG1P -> x.log1p();
      case EXPM1 -> x.expm1();
      case SQRT -> x.sqrt();
      case POW -> x.pow(given.get(Y));
      case ABS -> x.abs();
      case SIGN -> x.ifPositive(Real.ONE, x.negate().ifPositive(Real.of(-1), Real.ZERO));
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.sin().dividedBy(x.cos());
      case ASIN -> Terms.atan2(x, leg(x));
      case ACOS -> Terms.atan2(leg(x), x);
      case ATAN -> x.atan();
      case ATAN2 -> Terms.atan2(given.get(Y), x);
      case SINH -> x.expm1().minus(x.negate().expm1()).times(0.5);
      case COSH -> x.exp().plus(x.negate().exp()).times(0.5);
      case TANH -> x.tanh();
      case MIN -> x.min(given.get(Y));
      case MAX -> x.max(given.get(Y));
      case SIGMOID, INV_LOGIT -> x.sigmoid();
      case LOGIT -> Bijectors.SIGMOID.inverse(x);
      case SOFTPLUS -> x.softplus();
      case STEP -> x.negate().ifPositive(Real.ZERO, Real.ONE);
      case FLOOR -> x.floor();
      case MOD -> remainder(x, given.get(Y));
      case LGAMMA -> x.logGamma();
      case NORMAL_CDF -> new Normal(given.get(MEAN), given.get(SD)).logCdf(x).orElseThrow().exp();
    };
  }

  /** Rounding must not give it the wrong sign. */
  private static Real remainder(Real x, Real y) {
    Real rest = x.minus(y.times(x.dividedBy(y).floor()));
    return y.ifPositive(rest.max(Real.ZERO), rest.min(Real.ZERO));
  }

  /** √(1 − x²), factored to keep its digits near ±1. */
  private static Real leg(Real x) {
    return Real.ONE.minus(x).times(x.plus(1)).sqrt();
  }
}
