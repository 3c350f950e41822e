package org.latentforce.internal.engine.guide;

import java.util.Arrays;
import org.latentforce.internal.compiler.kernel.Kernel;
import org.latentforce.internal.compiler.kernel.Registers;

/**
 * Keeps the terms of the step's size in their port, computing them once for each distinct size, and
 * gathers their adjoints. A mesh with very many sizes shares the entries and recomputes them.
 */
final class StepTerms {
  private static final int MOST_ENTRIES = 2048;

  /** Narrow entries may be more, up to this many terms in all, which take 64 MB for a block. */
  private static final int MOST_TERMS = 1 << 18;

  private static final int EMPTY = -1;

  private final CompiledModel model;
  private final Registers registers;
  private final Kernel forward;
  private final Kernel reverse;
  private final double[][] sizes;
  private final int[] owners;
  private final double[] values;
  private final double[] adjoints;
  private final int width;
  private int current = EMPTY;
  private boolean reversing;

  StepTerms(Problem problem, Registers registers) {
    this.model = problem.compiled();
    this.registers = registers;
    forward = registers.kernel(model.stepTerms.forward());
    reverse = registers.kernel(model.stepTerms.reverse());
    sizes = problem.sizes;
    width = model.sized.size();
    owners = new int[Math.min(sizes.length, Math.max(MOST_ENTRIES, MOST_TERMS / (width + 1)))];
    values = new double[owners.length * width * registers.lanes()];
    adjoints = new double[values.length];
  }

  /** Forgets everything, because the parameters have changed. */
  void reset() {
    Arrays.fill(owners, EMPTY);
    current = EMPTY;
    reversing = false;
  }

  void startReverse() {
    current = EMPTY;
    reversing = true;
  }

  void select(int size) {
    if (size == current) {
      return;
    }
    park();
    int entry = size % owners.length;
    if (owners[entry] == size) {
      registers.load(model.sized.value(), values, entry * width);
    } else {
      flush(entry);
      set(sizes[size]);
      forward.run(registers.memory());
      registers.store(model.sized.value(), values, entry * width);
      owners[entry] = size;
    }
    if (reversing) {
      registers.load(model.sized.adjoint(), adjoints, entry * width);
    }
    current = size;
  }

  /** Passes every gathered adjoint on to the terms of the parameters. */
  void finishReverse() {
    park();
    for (int entry = 0; entry < owners.length; entry++) {
      flush(entry);
    }
  }

  private void set(double[] size) {
    registers.set(model.ports.size(), 0, size[0]);
    registers.broadcast(model.steady, size, 1);
  }

  private void park() {
    if (reversing && current != EMPTY) {
      registers.store(model.sized.adjoint(), adjoints, current % owners.length * width);
    }
  }

  private void flush(int entry) {
    if (reversing && owners[entry] != EMPTY) {
      set(sizes[owners[entry]]);
      registers.load(model.sized.adjoint(), adjoints, entry * width);
      reverse.run(registers.memory());
      registers.clear(model.sized.adjoint());
      registers.store(model.sized.adjoint(), adjoints, entry * width);
    }
  }
}
