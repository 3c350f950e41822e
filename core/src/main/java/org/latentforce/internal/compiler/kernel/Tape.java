package org.latentforce.internal.compiler.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A program as runs of like instructions, each done by one loop. An instruction is stored as the
 * offsets of its result and its operands; a dot product's start with its counts of added and
 * subtracted products.
 */
final class Tape implements Kernel {
  /** Does the instructions that are stored between two positions. */
  abstract static class Loop {
    abstract void run(double[] memory, int[] code, int from, int to);
  }

  private final int[] code;
  private final Loop[] loops;
  private final int[] starts;

  /** The instructions up to {@code to}, which one loop does without reading the tape. */
  record Stretch(int to, Loop loop) {}

  /**
   * Records some instructions.
   *
   * @param stretches by their first instruction
   */
  Tape(
      List<Instruction> instructions, int lanes, Backend backend, Map<Integer, Stretch> stretches) {
    code = new int[instructions.stream().mapToInt(each -> each.operands.length + 3).sum()];
    int[] bounds = new int[instructions.size() + 1];
    List<Loop> runs = new ArrayList<>();
    int at = 0;
    Instruction last = null;
    int next = 0;
    while (next < instructions.size()) {
      Stretch stretch = stretches.get(next);
      if (stretch != null) {
        runs.add(stretch.loop);
        bounds[runs.size()] = at;
        next = stretch.to;
        last = null;
        continue;
      }
      Instruction instruction = instructions.get(next++);
      if (last == null || !instruction.isLike(last) || instruction.primitive != null) {
        Loop vector = backend == Backend.VECTOR ? VectorLoops.loop(instruction) : null;
        runs.add(vector == null ? new PlainLoop(instruction, lanes) : vector);
      }
      last = instruction;
      if (instruction.kind == Instruction.Kind.DOT) {
        code[at++] = instruction.added;
        code[at++] = instruction.operands.length / 2 - instruction.added;
      }
      code[at++] = instruction.result * lanes;
      for (int operand : instruction.operands) {
        code[at++] = operand * lanes;
      }
      bounds[runs.size()] = at;
    }
    loops = runs.toArray(new Loop[0]);
    starts = Arrays.copyOf(bounds, loops.length + 1);
  }

  @Override
  public void run(double[] memory) {
    for (int i = 0; i < loops.length; i++) {
      loops[i].run(memory, code, starts[i], starts[i + 1]);
    }
  }
}
