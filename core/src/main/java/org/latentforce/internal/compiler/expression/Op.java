package org.latentforce.internal.compiler.expression;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/** The operations in a {@link Graph}, with the scalar arithmetic that defines them. */
public enum Op {
  CONSTANT,
  VARIABLE,
  ADD,
  MULTIPLY,
  NEGATE,
  RECIPROCAL,
  POWER,
  /** The second operand where the first is positive, and the third elsewhere. */
  SELECT,
  /** Its operand, which forward-mode derivatives treat as constant. */
  HELD,
  SQRT,
  /** 1 / √x, for operands that are known to be positive. */
  INVERSE_SQRT,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  SIN,
  COS,
  ATAN,
  TANH,
  SOFTPLUS,
  SIGMOID,
  LOG_GAMMA,
  DIGAMMA,
  TRIGAMMA,
  LOG_NORMAL_CDF,
  FLOOR,
  PRIMITIVE;

  /** The share of a value that a few operations may have rounded away. */
  private static final double ROUNDING = 0x1p-51;

  /** Every sweep asks for these again, for each count in the table. */
  private static final double[] WHOLE_LOG_GAMMAS =
      IntStream.range(0, 128).mapToDouble(LogGamma::value).toArray();

  /** Applies an operation that takes one operand. */
  public double apply(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case RECIPROCAL -> 1 / x;
      case HELD -> x;
      case SQRT -> Math.sqrt(x);
      case INVERSE_SQRT -> 1 / Math.sqrt(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Math.expm1(x);
      case LOG -> Math.log(x);
      case LOG1P -> Math.log1p(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
      case SOFTPLUS -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
      case SIGMOID -> 1 / (1 + Math.exp(-x));
      case LOG_GAMMA -> x > 0 ? logGamma(x) : Double.NaN;
      case DIGAMMA -> x > 0 ? Digamma.value(x) : Double.NaN;
      case TRIGAMMA -> x > 0 ? Trigamma.value(x) : Double.NaN;
      case LOG_NORMAL_CDF -> logNormalCdf(x);
      case FLOOR -> Math.ceil(x) - x <= ROUNDING * Math.abs(x) ? Math.ceil(x) + 0.0 : Math.floor(x);
      default -> throw new IllegalStateException(this + " does not take one operand");
    };
  }

  private static double logGamma(double x) {
    int whole = (int) x;
    return whole == x && whole < WHOLE_LOG_GAMMAS.length
        ? WHOLE_LOG_GAMMAS[whole]
        : LogGamma.value(x);
  }

  /** Φ(x) = erfc(z) / 2 with z = −x / √2. The scaled erfc does not underflow in the lower tail. */
  private static double logNormalCdf(double x) {
    double z = -x / Math.sqrt(2);
    return z > 0 ? Math.log(Erfcx.value(z) / 2) - z * z : Math.log1p(-Erfc.value(-z) / 2);
  }
}
