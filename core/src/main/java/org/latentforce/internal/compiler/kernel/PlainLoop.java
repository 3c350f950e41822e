package org.latentforce.internal.compiler.kernel;

import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.spi.Primitive;

/** A run of like instructions in scalar arithmetic. */
final class PlainLoop extends Tape.Loop {
  private final Instruction like;
  private final int lanes;

  PlainLoop(Instruction like, int lanes) {
    this.like = like;
    this.lanes = lanes;
  }

  @Override
  void run(double[] memory, int[] code, int from, int to) {
    if (like.kind == Instruction.Kind.DOT) {
      dots(memory, code, from, to);
      return;
    }
    for (int at = from; at < to; at += 1 + like.operands.length) {
      if (like.primitive != null) {
        call(like.primitive, memory, code, at);
      } else if (like.kind == Instruction.Kind.COPY) {
        System.arraycopy(memory, code[at + 1], memory, code[at], lanes);
      } else if (like.operands.length == 1) {
        function(memory, code[at], code[at + 1]);
      } else {
        arithmetic(memory, code[at], code[at + 1], code[at + 2], code[at + like.operands.length]);
      }
    }
  }

  private void arithmetic(double[] m, int result, int a, int b, int c) {
    for (int i = 0; i < lanes; i++) {
      m[result + i] =
          switch (like.kind) {
            case ADD -> m[a + i] + m[b + i];
            case SUBTRACT -> m[a + i] - m[b + i];
            case MULTIPLY -> m[a + i] * m[b + i];
            case ADD_PRODUCT -> m[a + i] + m[b + i] * m[c + i];
            case SUBTRACT_PRODUCT -> m[a + i] - m[b + i] * m[c + i];
            default ->
                like.op == Op.POWER ? Math.pow(m[a + i], m[b + i]) : m[(m[a + i] > 0 ? b : c) + i];
          };
    }
  }

  /** A function of the data alone has the same operand in every lane, so it is computed once. */
  private void function(double[] memory, int result, int operand) {
    double x = Double.NaN;
    double y = Double.NaN;
    for (int i = 0; i < lanes; i++) {
      if (memory[operand + i] != x) {
        x = memory[operand + i];
        y = like.op.apply(x);
      }
      memory[result + i] = y;
    }
  }

  private void call(Primitive primitive, double[] memory, int[] code, int at) {
    double[] operands = new double[like.operands.length];
    for (int i = 0; i < lanes; i++) {
      for (int j = 0; j < operands.length; j++) {
        operands[j] = memory[code[at + 1 + j] + i];
      }
      memory[code[at] + i] = primitive.value(operands);
    }
  }

  private void dots(double[] memory, int[] code, int from, int to) {
    int at = from;
    while (at < to) {
      int middle = at + 4 + 2 * code[at];
      int end = middle + 2 * code[at + 1];
      for (int i = 0; i < lanes; i++) {
        double sum = memory[code[at + 3] + i];
        for (int k = at + 4; k < middle; k += 2) {
          sum += memory[code[k] + i] * memory[code[k + 1] + i];
        }
        for (int k = middle; k < end; k += 2) {
          sum -= memory[code[k] + i] * memory[code[k + 1] + i];
        }
        memory[code[at + 2] + i] = sum;
      }
      at = end;
    }
  }
}
