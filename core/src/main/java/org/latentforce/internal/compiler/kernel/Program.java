package org.latentforce.internal.compiler.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A list of instructions on slots, from which kernels are made when they are first needed. */
public final class Program {
  private final List<Instruction> code;
  private final Map<Integer, Double> constants = new HashMap<>();
  private final Map<Integer, Kernel> kernels = new HashMap<>();
  private final int size;

  Program(List<Instruction> code, Map<Integer, Double> allConstants) {
    this.code = code;
    int operands = 0;
    for (Instruction instruction : code) {
      operands += instruction.operands.length;
      for (int slot : instruction.operands) {
        Double value = allConstants.get(slot);
        if (value != null) {
          constants.put(slot, value);
        }
      }
    }
    size = operands;
  }

  /** The number of operands that it reads, which its run time follows. */
  public int size() {
    return size;
  }

  List<Instruction> code() {
    return code;
  }

  /** For each instruction, the last one that reads its result. */
  int[] lastReads() {
    int[] lastRead = new int[code.size()];
    Map<Integer, Integer> writerOfSlot = new HashMap<>();
    for (int k = 0; k < code.size(); k++) {
      for (int slot : code.get(k).operands) {
        lastRead[writerOfSlot.getOrDefault(slot, k)] = k;
      }
      writerOfSlot.put(code.get(k).result, k);
    }
    return lastRead;
  }

  /** The values of the slots that never change. */
  Map<Integer, Double> constants() {
    return constants;
  }

  synchronized Kernel kernel(Backend backend, int lanes) {
    return kernels.computeIfAbsent(
        lanes * Backend.values().length + backend.ordinal(), key -> backend.kernel(this, lanes));
  }
}
