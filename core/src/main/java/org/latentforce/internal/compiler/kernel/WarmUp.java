package org.latentforce.internal.compiler.kernel;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.spi.Real;

/**
 * Runs every vector loop until the JIT compiler has taken it. A short-lived process does this on a
 * spare core while it reads its model, and so never runs those loops slowly.
 */
public final class WarmUp {
  private static final int SIZE = 4;
  private static final int RUNS = 200;

  private WarmUp() {}

  public static void run() {
    Backend backend = Backend.fastest(Backend.BLOCK);
    if (backend != Backend.VECTOR) {
      return;
    }
    RegisterLayout layout = new RegisterLayout(new Tracer());
    Port inputs = layout.port(SIZE);
    List<Real> outputs = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      Real a = inputs.get(i);
      Real b = inputs.get((i + 1) % SIZE);
      Real c = inputs.get((i + 2) % SIZE);
      outputs.addAll(
          List.of(
              a.plus(b),
              a.times(b),
              c.plus(a.square()),
              c.minus(a.times(b.sin())),
              Real.ONE.dividedBy(a),
              a.sqrt(),
              a.exp(),
              a.log(),
              a.ifPositive(b, c),
              layout.tracer().apply(Op.INVERSE_SQRT, a)));
      outputs.add(
          a.times(b.exp())
              .minus(b.times(c.log()))
              .plus(i % 2 == 0 ? c.times(b.sqrt()) : Real.ZERO));
    }
    Program program = layout.assignments().set(layout.port(outputs.size()), outputs).compile();
    Registers registers = layout.newRegisters(Backend.BLOCK, backend);
    registers.broadcast(inputs, new double[] {0.5, 1, 2, -1}, 0);
    LaneAlgebra algebra = backend.algebra(Backend.BLOCK);
    double[] matrix = new double[SIZE * SIZE];
    double[] slots = new double[SIZE * Backend.BLOCK];
    for (int run = 0; run < RUNS; run++) {
      registers.run(program);
      algebra.multiply(matrix, 0, SIZE, slots, slots, 0);
      algebra.addTransposed(matrix, 0, SIZE, slots, slots, 0);
      algebra.outer(matrix, 0, SIZE, slots, slots, 0);
    }
  }
}
