package org.latentforce.internal.compiler.kernel;

import org.jspecify.annotations.Nullable;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.spi.Primitive;

/** One operation of a program. Its operands are graph nodes until allocation gives them slots. */
final class Instruction {
  static final int NONE = -1;

  /** What an instruction computes from its operands a, b, c and so on. */
  enum Kind {
    COPY,
    ADD,
    SUBTRACT,
    MULTIPLY,
    /** a + b c */
    ADD_PRODUCT,
    /** a − b c */
    SUBTRACT_PRODUCT,
    /** a plus the first {@code added} products of later pairs, minus the other products. */
    DOT,
    /** Whatever {@code op} says. */
    FUNCTION
  }

  final Kind kind;
  final Op op;
  final int[] operands;
  int added;
  @Nullable Primitive primitive;

  /** The node that it computes, and later the slot that it writes. */
  int result;

  /** The port's slot that must end up with the result. */
  int target = NONE;

  Instruction(Kind kind, Op op, int result, int... operands) {
    this.kind = kind;
    this.op = op;
    this.result = result;
    this.operands = operands;
  }

  static Instruction copy(int result, int source) {
    return new Instruction(Kind.COPY, Op.HELD, result, source);
  }

  boolean isLike(Instruction other) {
    return kind == other.kind && op == other.op;
  }
}
