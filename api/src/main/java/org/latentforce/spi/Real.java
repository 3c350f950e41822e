package org.latentforce.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A symbolic real number: an immutable formula that the engine differentiates and compiles.
 *
 * <p>Arithmetic on constants is done at once, and a product with the constant zero is zero, so
 * sparse algebra stays sparse. Two formulas are equal only if they are the same object.
 */
public final class Real {
  /** The constant 0. */
  public static final Real ZERO = of(0);

  /** The constant 1. */
  public static final Real ONE = of(1);

  private final Operator operator;
  private final List<Real> operands;
  private final double value;
  private final @Nullable Primitive primitive;

  private Real(
      Operator operator, List<Real> operands, double value, @Nullable Primitive primitive) {
    this.operator = operator;
    this.operands = operands;
    this.value = value;
    this.primitive = primitive;
  }

  private static Real node(Operator operator, Real... operands) {
    return new Real(operator, List.of(operands), Double.NaN, null);
  }

  /**
   * {@return a constant}
   *
   * @param value its value, which may be infinite
   */
  public static Real of(double value) {
    return new Real(Operator.CONSTANT, List.of(), value, null);
  }

  /** {@return a new unknown, distinct from every other} Engines and tests make these. */
  public static Real variable() {
    return node(Operator.VARIABLE);
  }

  /**
   * {@return a special function of some operands}
   *
   * @param function the function
   * @param operands its operands
   */
  public static Real apply(Primitive function, Real... operands) {
    return new Real(Operator.PRIMITIVE, List.of(operands), Double.NaN, function);
  }

  /**
   * {@return this + other}
   *
   * @param other the second operand
   */
  public Real plus(Real other) {
    if (operator == Operator.CONSTANT && other.operator == Operator.CONSTANT) {
      return of(value + other.value);
    }
    return isZero() ? other : other.isZero() ? this : node(Operator.ADD, this, other);
  }

  /**
   * {@return this + other}
   *
   * @param other the second operand
   */
  public Real plus(double other) {
    return plus(of(other));
  }

  /**
   * {@return this − other}
   *
   * @param other the second operand
   */
  public Real minus(Real other) {
    if (operator == Operator.CONSTANT && other.operator == Operator.CONSTANT) {
      return of(value - other.value);
    }
    return other.isZero() ? this : node(Operator.SUBTRACT, this, other);
  }

  /**
   * {@return this − other}
   *
   * @param other the second operand
   */
  public Real minus(double other) {
    return minus(of(other));
  }

  /**
   * {@return this × other}
   *
   * @param other the second operand
   */
  public Real times(Real other) {
    if (operator == Operator.CONSTANT && other.operator == Operator.CONSTANT) {
      return of(value * other.value);
    }
    return isZero() || other.isZero() ? ZERO : node(Operator.MULTIPLY, this, other);
  }

  /**
   * {@return this × other}
   *
   * @param other the second operand
   */
  public Real times(double other) {
    return times(of(other));
  }

  /**
   * {@return this ÷ other}
   *
   * @param other the second operand
   */
  public Real dividedBy(Real other) {
    if (operator == Operator.CONSTANT && other.operator == Operator.CONSTANT) {
      return of(value / other.value);
    }
    return isZero() ? ZERO : node(Operator.DIVIDE, this, other);
  }

  /**
   * {@return this ÷ other}
   *
   * @param other the second operand
   */
  public Real dividedBy(double other) {
    return dividedBy(of(other));
  }

  /**
   * {@return this to a power}
   *
   * @param exponent the power
   */
  public Real pow(Real exponent) {
    return node(Operator.POWER, this, exponent);
  }

  /**
   * {@return this to a power}
   *
   * @param exponent the power
   */
  public Real pow(double exponent) {
    return pow(of(exponent));
  }

  /**
   * {@return one of two values, by the sign of this} Both are evaluated, and both must have finite
   * derivatives: choose a harmless operand for the branch that is not taken, as in {@code
   * x.ifPositive(x, ONE).log()}.
   *
   * @param then the value where this is above zero
   * @param otherwise the value elsewhere
   */
  public Real ifPositive(Real then, Real otherwise) {
    if (operator == Operator.CONSTANT) {
      return value > 0 ? then : otherwise;
    }
    return node(Operator.IF_POSITIVE, this, then, otherwise);
  }

  /**
   * {@return the larger of this and another}
   *
   * @param other the other
   */
  public Real max(Real other) {
    return other.minus(this).ifPositive(other, this);
  }

  /**
   * {@return the smaller of this and another}
   *
   * @param other the other
   */
  public Real min(Real other) {
    return minus(other).ifPositive(other, this);
  }

  /** {@return −this} */
  public Real negate() {
    return times(-1);
  }

  /** {@return this × this} */
  public Real square() {
    return times(this);
  }

  /** {@return the absolute value} */
  public Real abs() {
    return ifPositive(this, negate());
  }

  /** {@return the square root, whose derivative at zero is taken as zero} */
  public Real sqrt() {
    return isZero() ? ZERO : node(Operator.SQRT, this);
  }

  /** {@return e to this power} */
  public Real exp() {
    return node(Operator.EXP, this);
  }

  /** {@return exp(this) − 1, accurate near zero} */
  public Real expm1() {
    return node(Operator.EXPM1, this);
  }

  /** {@return the natural logarithm} */
  public Real log() {
    return node(Operator.LOG, this);
  }

  /** {@return log(1 + this), accurate near zero} */
  public Real log1p() {
    return node(Operator.LOG1P, this);
  }

  /**
   * {@return the greatest whole number that is not above this} A value that is below a whole number
   * by rounding alone, as 0.3 / 0.1 is, counts as that number.
   */
  public Real floor() {
    return node(Operator.FLOOR, this);
  }

  /** {@return the sine of this many radians} */
  public Real sin() {
    return node(Operator.SIN, this);
  }

  /** {@return the cosine of this many radians} */
  public Real cos() {
    return node(Operator.COS, this);
  }

  /** {@return the arc tangent, in radians} */
  public Real atan() {
    return node(Operator.ATAN, this);
  }

  /** {@return the hyperbolic tangent} */
  public Real tanh() {
    return node(Operator.TANH, this);
  }

  /** {@return 1 / (1 + exp(−this)), without overflow} */
  public Real sigmoid() {
    return node(Operator.SIGMOID, this);
  }

  /** {@return log(1 + exp(this)), without overflow} */
  public Real softplus() {
    return node(Operator.SOFTPLUS, this);
  }

  /** {@return the logarithm of the gamma function, for positive values} */
  public Real logGamma() {
    return node(Operator.LOG_GAMMA, this);
  }

  /**
   * {@return the logarithm of the standard normal distribution function, accurate in both tails}
   */
  public Real logNormalCdf() {
    return node(Operator.LOG_NORMAL_CDF, this);
  }

  /** {@return whether this is the constant zero, rather than a formula that may evaluate to it} */
  public boolean isZero() {
    return operator == Operator.CONSTANT && value == 0;
  }

  /** {@return the value, if this is a constant} */
  public OptionalDouble constant() {
    return operator == Operator.CONSTANT ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** {@return the outermost operation of this formula} Only an engine needs it. */
  public Operator operator() {
    return operator;
  }

  /** {@return the operands of the outermost operation} Only an engine needs them. */
  public List<Real> operands() {
    return operands;
  }

  /** {@return the outermost operation, if it is a special function} Only an engine needs it. */
  public Optional<Primitive> primitive() {
    return Optional.ofNullable(primitive);
  }

  /**
   * {@return the same operation on other operands} Only an engine needs it.
   *
   * @param replacements one for each of {@link #operands()}
   */
  public Real withOperands(List<Real> replacements) {
    if (replacements.size() != operands.size()) {
      throw new IllegalArgumentException(operator + " takes " + operands.size() + " operands");
    }
    return switch (operator) {
      case CONSTANT, VARIABLE -> this;
      case ADD -> replacements.get(0).plus(replacements.get(1));
      case SUBTRACT -> replacements.get(0).minus(replacements.get(1));
      case MULTIPLY -> replacements.get(0).times(replacements.get(1));
      case DIVIDE -> replacements.get(0).dividedBy(replacements.get(1));
      case IF_POSITIVE -> replacements.get(0).ifPositive(replacements.get(1), replacements.get(2));
      case SQRT -> replacements.get(0).sqrt();
      default -> new Real(operator, List.copyOf(replacements), value, primitive);
    };
  }

  @Override
  public String toString() {
    return operator == Operator.CONSTANT ? Double.toString(value) : "<" + operator + ">";
  }

  /** The operations of which formulas are made. Later releases may add to them. */
  public enum Operator {
    /** A number. */
    CONSTANT,
    /** An unknown. */
    VARIABLE,
    /** See {@link Real#plus(Real)}. */
    ADD,
    /** See {@link Real#minus(Real)}. */
    SUBTRACT,
    /** See {@link Real#times(Real)}. */
    MULTIPLY,
    /** See {@link Real#dividedBy(Real)}. */
    DIVIDE,
    /** See {@link Real#pow(Real)}. */
    POWER,
    /** See {@link Real#ifPositive}. */
    IF_POSITIVE,
    /** See {@link Real#sqrt}. */
    SQRT,
    /** See {@link Real#exp}. */
    EXP,
    /** See {@link Real#expm1}. */
    EXPM1,
    /** See {@link Real#log}. */
    LOG,
    /** See {@link Real#log1p}. */
    LOG1P,
    /** See {@link Real#sin}. */
    SIN,
    /** See {@link Real#cos}. */
    COS,
    /** See {@link Real#atan}. */
    ATAN,
    /** See {@link Real#tanh}. */
    TANH,
    /** See {@link Real#sigmoid}. */
    SIGMOID,
    /** See {@link Real#softplus}. */
    SOFTPLUS,
    /** See {@link Real#logGamma}. */
    LOG_GAMMA,
    /** See {@link Real#logNormalCdf}. */
    LOG_NORMAL_CDF,
    /** See {@link Real#apply}. */
    PRIMITIVE,
    /** See {@link Real#floor}. */
    FLOOR
  }
}
