package org.latentforce.internal.compiler.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The Vector API's loops of arithmetic. They are loaded only where the module is present.
 *
 * <p>Each loop is a small class of its own, because the JIT compiler boxes vectors once a method
 * has inlined too many of their operations.
 */
public final class VectorLoops {
  /** The only one in use, since Java 17 boxes vectors of a type whose code has seen two widths. */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;

  public static final int WIDTH = SPECIES.length();
  private static final int BLOCK = Backend.BLOCK;

  private VectorLoops() {}

  /** Whether the processor's vectors are wide enough to beat plain loops. */
  static boolean isFast() {
    return WIDTH == 4 || (WIDTH == 2 && "aarch64".equals(System.getProperty("os.arch")));
  }

  static LaneAlgebra algebra() {
    return new Algebra();
  }

  /** The loop for instructions like one, or null if there is only the plain one. */
  static Tape.@Nullable Loop loop(Instruction like) {
    return switch (like.kind) {
      case COPY -> null;
      case ADD -> new Sum(1);
      case SUBTRACT -> new Sum(-1);
      case MULTIPLY -> new Multiply();
      case ADD_PRODUCT -> new AddProduct();
      case SUBTRACT_PRODUCT -> new SubtractProduct();
      case DOT -> new Dot();
      case FUNCTION ->
          switch (like.op) {
            case RECIPROCAL -> new Reciprocal();
            case SQRT -> new Sqrt();
            case INVERSE_SQRT -> new InverseSqrt();
            case SELECT -> new Select();
            default -> VectorFunctions.loop(like.op);
          };
    };
  }

  public static DoubleVector at(double[] memory, int offset) {
    return DoubleVector.fromArray(SPECIES, memory, offset);
  }

  public static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  private static final class Multiply extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 3) {
        int result = code[k];
        int a = code[k + 1];
        int b = code[k + 2];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, a + i).mul(at(m, b + i)).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class AddProduct extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 4) {
        int result = code[k];
        int a = code[k + 1];
        int b = code[k + 2];
        int c = code[k + 3];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, b + i).fma(at(m, c + i), at(m, a + i)).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class SubtractProduct extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 4) {
        int result = code[k];
        int a = code[k + 1];
        int b = code[k + 2];
        int c = code[k + 3];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, a + i).sub(at(m, b + i).mul(at(m, c + i))).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class Reciprocal extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        int result = code[k];
        int a = code[k + 1];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          all(1).div(at(m, a + i)).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class Sqrt extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        int result = code[k];
        int a = code[k + 1];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, a + i).sqrt().intoArray(m, result + i);
        }
      }
    }
  }

  private static final class InverseSqrt extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 2) {
        int result = code[k];
        int a = code[k + 1];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          all(1).div(at(m, a + i).sqrt()).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class Select extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      for (int k = from; k < to; k += 4) {
        int result = code[k];
        int a = code[k + 1];
        int b = code[k + 2];
        int c = code[k + 3];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, c + i).blend(at(m, b + i), all(0).lt(at(m, a + i))).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class Sum extends Tape.Loop {
    private final double sign;

    Sum(double sign) {
      this.sign = sign;
    }

    @Override
    void run(double[] m, int[] code, int from, int to) {
      DoubleVector factor = all(sign);
      for (int k = from; k < to; k += 3) {
        int result = code[k];
        int a = code[k + 1];
        int b = code[k + 2];
        for (int i = 0; i < BLOCK; i += WIDTH) {
          at(m, b + i).fma(factor, at(m, a + i)).intoArray(m, result + i);
        }
      }
    }
  }

  private static final class Dot extends Tape.Loop {
    @Override
    void run(double[] m, int[] code, int from, int to) {
      int k = from;
      while (k < to) {
        int middle = k + 4 + 2 * code[k];
        int end = middle + 2 * code[k + 1];
        for (int i = 0; i < BLOCK; i += 4 * WIDTH) {
          int first = code[k + 3] + i;
          DoubleVector sum0 = at(m, first);
          DoubleVector sum1 = at(m, first + WIDTH);
          DoubleVector sum2 = at(m, first + 2 * WIDTH);
          DoubleVector sum3 = at(m, first + 3 * WIDTH);
          int term = k + 4;
          while (term != middle) {
            int a = code[term] + i;
            int b = code[term + 1] + i;
            sum0 = at(m, a).fma(at(m, b), sum0);
            sum1 = at(m, a + WIDTH).fma(at(m, b + WIDTH), sum1);
            sum2 = at(m, a + 2 * WIDTH).fma(at(m, b + 2 * WIDTH), sum2);
            sum3 = at(m, a + 3 * WIDTH).fma(at(m, b + 3 * WIDTH), sum3);
            term += 2;
          }
          while (term != end) {
            int a = code[term] + i;
            int b = code[term + 1] + i;
            sum0 = at(m, a).neg().fma(at(m, b), sum0);
            sum1 = at(m, a + WIDTH).neg().fma(at(m, b + WIDTH), sum1);
            sum2 = at(m, a + 2 * WIDTH).neg().fma(at(m, b + 2 * WIDTH), sum2);
            sum3 = at(m, a + 3 * WIDTH).neg().fma(at(m, b + 3 * WIDTH), sum3);
            term += 2;
          }
          int result = code[k + 2] + i;
          sum0.intoArray(m, result);
          sum1.intoArray(m, result + WIDTH);
          sum2.intoArray(m, result + 2 * WIDTH);
          sum3.intoArray(m, result + 3 * WIDTH);
        }
        k = end;
      }
    }
  }

  private static final class Algebra extends LaneAlgebra {

    Algebra() {
      super(BLOCK);
    }

    @Override
    public void multiply(
        double[] matrix, int at, int rows, double[] inputs, double[] outputs, int to) {
      int columns = inputs.length / BLOCK;
      combine(matrix, at, columns, 1, columns, inputs, 0, 0, rows, outputs, to);
    }

    @Override
    public void addTransposed(
        double[] matrix, int at, int rows, double[] inputs, double[] outputs, int from) {
      int columns = inputs.length / BLOCK;
      combine(matrix, at, 1, columns, rows, outputs, from, 1, columns, inputs, 0);
    }

    private static final double[] NOTHING = new double[BLOCK];

    /**
     * Some weighted sums of {@code count} slots, which are added to the targets if {@code keep} is
     * 1.
     *
     * @param spacing from the first weight of one sum to that of the next
     * @param stride from one weight of a sum to its next
     */
    private static void combine(
        double[] weights,
        int first,
        int spacing,
        int stride,
        int count,
        double[] slots,
        int from,
        int keep,
        int sums,
        double[] target,
        int to) {
      double[] start = keep == 1 ? target : NOTHING;
      for (int sum = 0; sum != sums; sum++) {
        for (int i = 0; i < BLOCK; i += 4 * WIDTH) {
          int result = to + sum * BLOCK + i;
          DoubleVector sum0 = at(start, keep * result);
          DoubleVector sum1 = at(start, keep * result + WIDTH);
          DoubleVector sum2 = at(start, keep * result + 2 * WIDTH);
          DoubleVector sum3 = at(start, keep * result + 3 * WIDTH);
          int place = first + sum * spacing;
          int end = from + i + count * BLOCK;
          for (int slot = from + i; slot != end; slot += BLOCK) {
            DoubleVector weight = all(weights[place]);
            sum0 = at(slots, slot).fma(weight, sum0);
            sum1 = at(slots, slot + WIDTH).fma(weight, sum1);
            sum2 = at(slots, slot + 2 * WIDTH).fma(weight, sum2);
            sum3 = at(slots, slot + 3 * WIDTH).fma(weight, sum3);
            place += stride;
          }
          sum0.intoArray(target, result);
          sum1.intoArray(target, result + WIDTH);
          sum2.intoArray(target, result + 2 * WIDTH);
          sum3.intoArray(target, result + 3 * WIDTH);
        }
      }
    }

    @Override
    public void outer(
        double[] matrix, int at, int rows, double[] inputs, double[] outputs, int from) {
      int columns = inputs.length / BLOCK;
      double[] partial = new double[WIDTH];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          DoubleVector sum = all(0);
          for (int i = 0; i < BLOCK; i += WIDTH) {
            sum = at(outputs, from + row * BLOCK + i).fma(at(inputs, column * BLOCK + i), sum);
          }
          // The API's own reduction does not fix the order of its additions.
          sum.intoArray(partial, 0);
          double total = 0;
          for (int i = 0; i < WIDTH; i++) {
            total += partial[i];
          }
          matrix[at + row * columns + column] = total;
        }
      }
    }
  }
}
