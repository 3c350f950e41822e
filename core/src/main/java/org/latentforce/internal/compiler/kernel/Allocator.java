package org.latentforce.internal.compiler.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Op;

/**
 * Gives each value a slot, reusing the one that was freed last so that the memory stays in cache.
 */
final class Allocator {
  private final RegisterLayout layout;
  private final List<Instruction> code;
  private final NodeMap lastUse;
  private final NodeMap slots;
  private final Map<Integer, Integer> lastReadOfSlot = new HashMap<>();
  private final Deque<Integer> free = new ArrayDeque<>();
  private int scratchUsed;

  Allocator(RegisterLayout layout, List<Instruction> code) {
    this.layout = layout;
    this.code = code;
    int[] results = code.stream().mapToInt(instruction -> instruction.result).toArray();
    lastUse = new NodeMap(results);
    slots = new NodeMap(results);
  }

  List<Instruction> allocate() {
    findLastUses();
    List<Instruction> allocated = new ArrayList<>(code);
    BitSet pinned = new BitSet();
    for (int k = 0; k < code.size(); k++) {
      Instruction instruction = code.get(k);
      for (int i = 0; i < instruction.operands.length; i++) {
        int node = instruction.operands[i];
        int slot = slots.get(node, Instruction.NONE);
        instruction.operands[i] = slot == Instruction.NONE ? layout.slotOf(node) : slot;
        if (lastUse.get(node, Instruction.NONE) == k && !pinned.get(slot)) {
          lastUse.put(node, Instruction.NONE);
          free.push(slot);
        }
      }
      // A result goes straight to its port unless the port's old value is still to be read.
      int target = instruction.target;
      boolean direct = target != Instruction.NONE && lastReadOfSlot.getOrDefault(target, k) <= k;
      int slot = direct ? target : free.isEmpty() ? layout.scratch(scratchUsed++) : free.pop();
      slots.put(instruction.result, slot);
      instruction.result = slot;
      if (target != Instruction.NONE) {
        pinned.set(slot);
        if (!direct) {
          allocated.add(Instruction.copy(target, slot));
        }
      }
    }
    for (int k = 0; k < allocated.size(); k++) {
      Instruction instruction = allocated.get(k);
      instruction.target =
          k >= code.size() || instruction.target == instruction.result
              ? instruction.result
              : Instruction.NONE;
    }
    return allocated;
  }

  private void findLastUses() {
    Graph graph = layout.tracer().graph();
    for (int k = 0; k < code.size(); k++) {
      for (int node : code.get(k).operands) {
        if (graph.op(node) == Op.VARIABLE) {
          lastReadOfSlot.put(layout.slotOf(node), k);
        } else {
          lastUse.put(node, k);
        }
      }
    }
  }
}
