package org.latentforce.internal.compiler.kernel;

import static org.latentforce.internal.compiler.kernel.VectorLoops.WIDTH;
import static org.latentforce.internal.compiler.kernel.VectorLoops.all;
import static org.latentforce.internal.compiler.kernel.VectorLoops.at;

import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Op;

/**
 * The {@link VectorLoops} of functions. They are polynomials, because the API's own differ in the
 * last bit between the interpreter and compiled code, and results must repeat.
 */
final class VectorFunctions {
  private static final int BLOCK = Backend.BLOCK;

  /** Adding this rounds to a whole number, which is then the low bits of the sum. */
  private static final double ROUND = 0x1.8p52;

  private VectorFunctions() {}

  /** The loop for a function, or null if there is only the plain one. */
  static Tape.@Nullable Loop loop(Op op) {
    return switch (op) {
      case EXP -> new Exp();
      case LOG -> new Log();
      case SIN -> new Sine(0);
      case COS -> new Sine(0.5);
      case TANH -> new Tanh();
      case SIGMOID -> new Sigmoid();
      case SOFTPLUS -> new Softplus();
      default -> null;
    };
  }

  /** Horner's rule, from the highest power down. */
  private static DoubleVector polynomial(double[] coefficients, DoubleVector x) {
    DoubleVector sum = all(coefficients[0]);
    for (int j = 1; j < coefficients.length; j++) {
      sum = sum.fma(x, all(coefficients[j]));
    }
    return sum;
  }

  private static double[] series(int terms, IntToDoubleFunction coefficient) {
    double[] highestFirst = new double[terms];
    for (int j = 0; j < terms; j++) {
      highestFirst[terms - 1 - j] = coefficient.applyAsDouble(j);
    }
    return highestFirst;
  }

  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  /** exp(x) = 2ⁿ exp(r), with |r| ≤ log(2) / 2, for x from −708 to 709.4. */
  private static DoubleVector exp(DoubleVector x) {
    DoubleVector rounded = x.fma(all(1.4426950408889634), all(ROUND + 1023));
    return polynomial(Exp.SERIES, remainder(x, rounded)).mul(power(rounded));
  }

  private static DoubleVector remainder(DoubleVector x, DoubleVector rounded) {
    DoubleVector n = rounded.sub(all(ROUND + 1023));
    return n.fma(all(-2.3190468138462996e-17), n.fma(all(-0.6931471805599453), x));
  }

  private static DoubleVector power(DoubleVector rounded) {
    return rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
  }

  /** Results under 1e-307 are zero. */
  private static final class Exp extends Tape.Loop {
    private static final double[] SERIES = series(14, j -> 1 / factorial(j));

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i);
          exp(x)
              .blend(all(0), x.lt(all(-708)))
              .blend(all(Double.POSITIVE_INFINITY), all(709.4).lt(x))
              .intoArray(m, code[k] + i);
        }
      }
    }
  }

  /** log(2ⁿ y) = n log(2) + 2 atanh((y − 1) / (y + 1)), with y between 1 / √2 and √2. */
  private static final class Log extends Tape.Loop {
    private static final double[] SERIES = series(11, j -> 2.0 / (2 * j + 1));
    private static final long ROOT_HALF = 0x3fe6a09e667f3bcdL;

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i);
          LongVector bits = x.reinterpretAsLongs().add(0x3ff0000000000000L - ROOT_HALF);
          DoubleVector n =
              bits.lanewise(VectorOperators.LSHR, 52)
                  .add(0x4330000000000000L)
                  .reinterpretAsDoubles()
                  .sub(all(0x1p52 + 1023));
          DoubleVector y = bits.and(0x000fffffffffffffL).add(ROOT_HALF).reinterpretAsDoubles();
          DoubleVector s = y.sub(all(1)).div(y.add(all(1)));
          DoubleVector log = n.fma(all(0.6931471805599453), polynomial(SERIES, s.mul(s)).mul(s));
          x.blend(log, x.lt(all(Double.POSITIVE_INFINITY)))
              .blend(all(Double.NEGATIVE_INFINITY), x.lt(all(Double.MIN_NORMAL)))
              .blend(all(Double.NaN), x.lt(all(0)))
              .intoArray(m, code[k] + i);
        }
      }
    }
  }

  /** sin(x + phase · π) = (−1)ⁿ sin(r), with |r| ≤ π / 2. */
  private static final class Sine extends Tape.Loop {
    private static final double[] SERIES =
        series(11, j -> (1 - 2 * (j % 2)) / factorial(2 * j + 1));

    private final double phase;

    Sine(double phase) {
      this.phase = phase;
    }

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i);
          DoubleVector rounded = x.fma(all(1 / Math.PI), all(phase)).add(all(ROUND));
          DoubleVector turns = rounded.sub(all(ROUND)).sub(all(phase));
          DoubleVector r = turns.fma(all(-1.2246467991473532e-16), turns.fma(all(-Math.PI), x));
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, 63)
              .add(polynomial(SERIES, r.mul(r)).mul(r).reinterpretAsLongs())
              .reinterpretAsDoubles()
              .intoArray(m, code[k] + i);
        }
      }
    }
  }

  /** tanh(x) = t / (t + 2), where t = exp(2x) − 1 = 2ⁿ (exp(r) − 1) + 2ⁿ − 1. */
  private static final class Tanh extends Tape.Loop {
    private static final double[] SERIES = series(14, j -> 1 / factorial(j + 1));

    /** Beyond this it is 1 to the last bit. */
    private static final double LEVEL = 20;

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i).min(all(LEVEL)).max(all(-LEVEL)).mul(all(2));
          DoubleVector rounded = x.fma(all(1.4426950408889634), all(ROUND + 1023));
          DoubleVector r = remainder(x, rounded);
          DoubleVector power = power(rounded);
          DoubleVector t = polynomial(SERIES, r).mul(r).fma(power, power.sub(all(1)));
          t.div(t.add(all(2))).intoArray(m, code[k] + i);
        }
      }
    }
  }

  private static final class Sigmoid extends Tape.Loop {
    /** The exponential of this is finite, and its reciprocal negligible. */
    private static final double LEVEL = 708;

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i).neg().max(all(-LEVEL));
          all(1).div(exp(x).add(all(1))).blend(all(0), all(LEVEL).lt(x)).intoArray(m, code[k] + i);
        }
      }
    }
  }

  /** max(x, 0) + log(1 + e), where e = exp(−|x|) and the logarithm is 2 atanh(e / (2 + e)). */
  private static final class Softplus extends Tape.Loop {
    private static final double[] SERIES = series(17, j -> 2.0 / (2 * j + 1));

    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        for (int i = 0; i < BLOCK; i += WIDTH) {
          DoubleVector x = at(m, code[k + 1] + i);
          DoubleVector low = x.abs().neg();
          DoubleVector e = exp(low).blend(all(0), low.lt(all(-708)));
          DoubleVector s = e.div(e.add(all(2)));
          polynomial(SERIES, s.mul(s)).fma(s, x.max(all(0))).intoArray(m, code[k] + i);
        }
      }
    }
  }
}
