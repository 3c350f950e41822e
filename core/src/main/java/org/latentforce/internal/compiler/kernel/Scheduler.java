package org.latentforce.internal.compiler.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Moves instructions a short way up, so that like ones run in one loop and overlap in the CPU. */
final class Scheduler {
  private static final int WINDOW = 48;

  private Scheduler() {}

  static List<Instruction> group(List<Instruction> code) {
    BitSet waiting = new BitSet();
    code.forEach(instruction -> waiting.set(instruction.result));
    List<Instruction> grouped = new ArrayList<>(code.size());
    for (int first = 0; first < code.size(); first++) {
      Instruction leader = code.get(first);
      int end = waiting.get(leader.result) ? Math.min(code.size(), first + WINDOW) : first;
      for (int k = first; k < end; k++) {
        Instruction next = code.get(k);
        if (next.isLike(leader) && waiting.get(next.result) && isReady(next, waiting)) {
          waiting.clear(next.result);
          grouped.add(next);
        }
      }
    }
    return grouped;
  }

  private static boolean isReady(Instruction instruction, BitSet waiting) {
    for (int operand : instruction.operands) {
      if (waiting.get(operand)) {
        return false;
      }
    }
    return true;
  }
}
