package org.latentforce.internal.compiler.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.kernel.Instruction.Kind;

/**
 * Chooses instructions for a graph. Sums of products become loops that keep the sum in registers.
 */
final class Selector {
  private static final int LONGEST_DOT = 64;

  private final Graph graph;
  private final BitSet usedOnce = new BitSet();
  private final BitSet usedAgain = new BitSet();
  private final BitSet needed = new BitSet();

  Selector(Graph graph) {
    this.graph = graph;
  }

  List<Instruction> select(Map<Integer, Integer> nodeBySlot) {
    int[] roots = nodeBySlot.values().stream().mapToInt(Integer::intValue).toArray();
    int[] order = graph.reachable(roots);
    for (int root : roots) {
      needed.set(root);
      use(root);
    }
    for (int node : order) {
      for (int i = 0; graph.op(node) != Op.NEGATE && i < graph.arity(node); i++) {
        use(graph.operand(node, i));
      }
    }
    List<Instruction> code = new ArrayList<>();
    NodeMap position = new NodeMap(roots);
    for (int k = order.length - 1; k >= 0; k--) {
      if (needed.get(order[k]) && graph.arity(order[k]) > 0) {
        Instruction instruction = instruction(order[k]);
        for (int operand : instruction.operands) {
          needed.set(operand);
        }
        position.put(order[k], code.size());
        code.add(instruction);
      }
    }
    List<Instruction> copies = new ArrayList<>();
    nodeBySlot.forEach(
        (slot, node) -> {
          int at = position.get(node, Instruction.NONE);
          if (at == Instruction.NONE || code.get(at).target != Instruction.NONE) {
            copies.add(Instruction.copy(graph.variable(), node));
            copies.get(copies.size() - 1).target = slot;
          } else {
            code.get(at).target = slot;
          }
        });
    Collections.reverse(code);
    code.addAll(copies);
    return code;
  }

  private void use(int node) {
    (usedOnce.get(unsigned(node)) ? usedAgain : usedOnce).set(unsigned(node));
  }

  private Instruction instruction(int node) {
    Op op = graph.op(node);
    int[] operands = new int[graph.arity(node)];
    Arrays.setAll(operands, i -> graph.operand(node, i));
    return switch (op) {
      case ADD -> sum(node);
      case MULTIPLY -> arithmetic(Kind.MULTIPLY, node, operands);
      case NEGATE -> arithmetic(Kind.SUBTRACT, node, Graph.ZERO, operands[0]);
      case HELD -> Instruction.copy(node, operands[0]);
      default -> {
        Instruction function = new Instruction(Kind.FUNCTION, op, node, operands);
        function.primitive = op == Op.PRIMITIVE ? graph.primitive(node) : null;
        yield function;
      }
    };
  }

  /** Peels products off a chain of additions that nothing else uses. */
  private Instruction sum(int node) {
    Deque<Integer> added = new ArrayDeque<>();
    Deque<Integer> subtracted = new ArrayDeque<>();
    int rest = node;
    boolean negative = false;
    while (rest != Graph.ZERO && added.size() + subtracted.size() < 2 * LONGEST_DOT) {
      int product;
      int other;
      if (isPrivate(rest, Op.MULTIPLY)) {
        product = rest;
        other = Graph.ZERO;
      } else if ((rest == node || isPrivate(rest, Op.ADD)) && productSide(rest) >= 0) {
        product = graph.operand(rest, productSide(rest));
        other = graph.operand(rest, 1 - productSide(rest));
      } else {
        break;
      }
      Deque<Integer> terms = negative == isNegated(product) ? added : subtracted;
      terms.push(graph.operand(unsigned(product), 1));
      terms.push(graph.operand(unsigned(product), 0));
      negative ^= isNegated(other);
      rest = unsigned(other);
    }
    if (rest == node) {
      return plainSum(node, graph.operand(node, 0), graph.operand(node, 1));
    }
    if (negative) {
      subtracted.push(Graph.ONE);
      subtracted.push(rest);
      rest = Graph.ZERO;
    }
    int[] operands = new int[1 + added.size() + subtracted.size()];
    int count = 0;
    operands[count++] = rest;
    for (Deque<Integer> terms : List.of(added, subtracted)) {
      for (int factor : terms) {
        operands[count++] = factor;
      }
    }
    Kind single = added.isEmpty() ? Kind.SUBTRACT_PRODUCT : Kind.ADD_PRODUCT;
    Instruction dot = arithmetic(count == 3 ? single : Kind.DOT, node, operands);
    dot.added = added.size() / 2;
    return dot;
  }

  private Instruction plainSum(int node, int a, int b) {
    if (isNegated(a)) {
      return arithmetic(Kind.SUBTRACT, node, b, unsigned(a));
    }
    return arithmetic(isNegated(b) ? Kind.SUBTRACT : Kind.ADD, node, a, unsigned(b));
  }

  private static Instruction arithmetic(Kind kind, int node, int... operands) {
    return new Instruction(kind, Op.ADD, node, operands);
  }

  private int productSide(int sum) {
    if (isPrivate(unsigned(graph.operand(sum, 1)), Op.MULTIPLY)) {
      return 1;
    }
    return isPrivate(unsigned(graph.operand(sum, 0)), Op.MULTIPLY) ? 0 : -1;
  }

  private boolean isPrivate(int node, Op op) {
    return graph.op(node) == op && !usedAgain.get(node);
  }

  private boolean isNegated(int node) {
    return graph.op(node) == Op.NEGATE;
  }

  private int unsigned(int node) {
    return isNegated(node) ? graph.operand(node, 0) : node;
  }
}
