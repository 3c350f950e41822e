package org.latentforce.internal.compiler.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latentforce.error.InputException;
import org.latentforce.spi.Primitive;

/**
 * Formulas as numbered nodes, with constants folded and equal subexpressions shared. A node's
 * operands always have lower numbers, so every walk is a plain loop. One thread uses a graph.
 */
public final class Graph {
  /** The most nodes in a graph. A dense system of about 120 states reaches it. */
  public static final int LIMIT = 12_000_000;

  public static final int ZERO = 0;
  public static final int ONE = 1;

  private static final Op[] OPS = Op.values();
  private static final int FIELDS = 4;

  /**
   * For each node: its operation, then three operands, or a constant's bits, or a call's number.
   */
  private int[] nodes = new int[64 * FIELDS];

  private int size;

  /** Open addressing over node numbers plus one. */
  private int[] table = new int[256];

  private final List<Call> calls = new ArrayList<>();
  private final Map<Call, Integer> callNumbers = new HashMap<>();

  private record Call(Primitive function, List<Integer> operands) {}

  public Graph() {
    constant(0);
    constant(1);
  }

  /** A graph with the same nodes, which then grows by itself. */
  Graph(Graph original) {
    nodes = original.nodes.clone();
    size = original.size;
    table = original.table.clone();
    calls.addAll(original.calls);
    callNumbers.putAll(original.callNumbers);
  }

  public int size() {
    return size;
  }

  public Op op(int node) {
    return OPS[nodes[node * FIELDS]];
  }

  public int arity(int node) {
    return switch (op(node)) {
      case CONSTANT, VARIABLE -> 0;
      case ADD, MULTIPLY, POWER -> 2;
      case SELECT -> 3;
      case PRIMITIVE -> call(node).operands.size();
      default -> 1;
    };
  }

  public int operand(int node, int index) {
    return op(node) == Op.PRIMITIVE
        ? call(node).operands.get(index)
        : nodes[node * FIELDS + 1 + index];
  }

  /** Whether a Jacobian follows an operand, which it does unless that is held or a condition. */
  public boolean passesSlope(int node, int index) {
    return op(node) != Op.HELD && (op(node) != Op.SELECT || index > 0);
  }

  public boolean isConstant(int node) {
    return op(node) == Op.CONSTANT;
  }

  /** The value of a constant node. */
  public double value(int node) {
    long high = nodes[node * FIELDS + 1];
    return Double.longBitsToDouble((high << 32) | Integer.toUnsignedLong(nodes[node * FIELDS + 2]));
  }

  public Primitive primitive(int node) {
    return call(node).function;
  }

  private Call call(int node) {
    return calls.get(nodes[node * FIELDS + 1]);
  }

  public int constant(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return intern(Op.CONSTANT, (int) (bits >>> 32), (int) bits, 0);
  }

  public int variable() {
    return intern(Op.VARIABLE, size, 0, 0);
  }

  public int[] variables(int count) {
    int[] made = new int[count];
    Arrays.setAll(made, i -> variable());
    return made;
  }

  public int add(int a, int b) {
    if (a == ZERO || b == ZERO) {
      return a == ZERO ? b : a;
    }
    if (isConstant(a) && isConstant(b)) {
      return constant(value(a) + value(b));
    }
    if (op(a) == Op.NEGATE && op(b) == Op.NEGATE) {
      return negate(add(operand(a, 0), operand(b, 0)));
    }
    return intern(Op.ADD, Math.min(a, b), Math.max(a, b), 0);
  }

  public int subtract(int a, int b) {
    return a == b && !isConstant(a) ? ZERO : add(a, negate(b));
  }

  public int negate(int a) {
    if (isConstant(a)) {
      return constant(-value(a));
    }
    return op(a) == Op.NEGATE ? operand(a, 0) : intern(Op.NEGATE, a, 0, 0);
  }

  /** Signs move outwards, so that a product is shared whatever the signs of its factors. */
  public int multiply(int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(value(a) * value(b));
    }
    if (a == ZERO || b == ZERO) {
      return ZERO;
    }
    if (a == ONE || b == ONE) {
      return a == ONE ? b : a;
    }
    if (isNegative(a)) {
      return negate(multiply(negate(a), b));
    }
    if (isNegative(b)) {
      return negate(multiply(a, negate(b)));
    }
    return intern(Op.MULTIPLY, Math.min(a, b), Math.max(a, b), 0);
  }

  private boolean isNegative(int node) {
    return op(node) == Op.NEGATE || (isConstant(node) && value(node) < 0);
  }

  /** A reciprocal can be shared, and moved out of the loop over time; a quotient cannot. */
  public int divide(int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(value(a) / value(b));
    }
    return multiply(a, apply(Op.RECIPROCAL, b));
  }

  /** Applies an operation that takes one operand. */
  public int apply(Op op, int a) {
    if (op == Op.NEGATE) {
      return negate(a);
    }
    if (isConstant(a)) {
      return constant(op.apply(value(a)));
    }
    if (op == Op.LOG && op(a) == Op.EXP) {
      return operand(a, 0);
    }
    // A density guards its logarithm as log(c > 0 ? exp(x) : 1), which must still cancel.
    if (op == Op.LOG && op(a) == Op.SELECT && op(operand(a, 1)) == Op.EXP && operand(a, 2) == ONE) {
      return select(operand(a, 0), operand(operand(a, 1), 0), ZERO);
    }
    if (op == Op.RECIPROCAL && op(a) == Op.RECIPROCAL) {
      return operand(a, 0);
    }
    return intern(op, a, 0, 0);
  }

  public int power(int base, int exponent) {
    if (isConstant(exponent)) {
      double n = value(exponent);
      if (isConstant(base)) {
        return constant(Math.pow(value(base), n));
      }
      if (Math.abs(n) <= 64 && 2 * n == Math.rint(2 * n)) {
        int product = n == Math.rint(n) ? ONE : apply(Op.SQRT, base);
        int square = base;
        for (int bits = (int) Math.abs(n); bits > 0; bits >>= 1) {
          product = (bits & 1) == 1 ? multiply(product, square) : product;
          square = multiply(square, square);
        }
        return n < 0 ? apply(Op.RECIPROCAL, product) : product;
      }
    }
    return intern(Op.POWER, base, exponent, 0);
  }

  public int select(int condition, int then, int otherwise) {
    if (isConstant(condition)) {
      return value(condition) > 0 ? then : otherwise;
    }
    return then == otherwise ? then : intern(Op.SELECT, condition, then, otherwise);
  }

  public int call(Primitive function, int[] operands) {
    if (Arrays.stream(operands).allMatch(this::isConstant)) {
      return constant(function.value(Arrays.stream(operands).mapToDouble(this::value).toArray()));
    }
    Call call = new Call(function, Arrays.stream(operands).boxed().toList());
    Integer number = callNumbers.get(call);
    if (number == null) {
      number = calls.size();
      calls.add(call);
      callNumbers.put(call, number);
    }
    return intern(Op.PRIMITIVE, number, 0, 0);
  }

  /** Replaces the nodes {@code from} by the nodes {@code to} throughout some formulas. */
  public int[] substitute(int[] roots, int[] from, int[] to) {
    int[] order = reachable(roots, from);
    NodeMap image = new NodeMap(order);
    for (int i = 0; i < from.length; i++) {
      image.put(from[i], to[i]);
    }
    for (int node : order) {
      if (image.get(node, -1) < 0) {
        int[] operands = new int[arity(node)];
        for (int i = 0; i < operands.length; i++) {
          operands[i] = image.get(operand(node, i), -1);
        }
        image.put(node, rebuild(node, operands));
      }
    }
    return Arrays.stream(roots).map(root -> image.get(root, -1)).toArray();
  }

  private int rebuild(int node, int[] operands) {
    return switch (op(node)) {
      case CONSTANT, VARIABLE -> node;
      case ADD -> add(operands[0], operands[1]);
      case MULTIPLY -> multiply(operands[0], operands[1]);
      case POWER -> power(operands[0], operands[1]);
      case SELECT -> select(operands[0], operands[1], operands[2]);
      case PRIMITIVE -> call(primitive(node), operands);
      default -> apply(op(node), operands[0]);
    };
  }

  /** The nodes that some formulas use, in rising order, without looking inside the given leaves. */
  public int[] reachable(int[] roots, int... leaves) {
    BitSet stops = new BitSet();
    for (int leaf : leaves) {
      stops.set(leaf);
    }
    BitSet seen = new BitSet();
    for (int root : roots) {
      seen.set(root);
    }
    int[] order = new int[64];
    int count = 0;
    for (int node = seen.length() - 1; node >= 0; node = seen.previousSetBit(node - 1)) {
      if (count == order.length) {
        order = Arrays.copyOf(order, 2 * count);
      }
      order[count++] = node;
      for (int i = stops.get(node) ? 0 : arity(node); i > 0; i--) {
        seen.set(operand(node, i - 1));
      }
    }
    int[] rising = new int[count];
    for (int i = 0; i < count; i++) {
      rising[i] = order[count - 1 - i];
    }
    return rising;
  }

  /** Whether any of some formulas uses any of some nodes. */
  public boolean uses(int[] roots, int... nodes) {
    int[] used = reachable(roots);
    return Arrays.stream(nodes).anyMatch(node -> Arrays.binarySearch(used, node) >= 0);
  }

  private int intern(Op op, int a, int b, int c) {
    int slot = find(op.ordinal(), a, b, c);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    if (size == LIMIT) {
      throw new InputException(
          "the model's equations and their derivatives need more than "
              + LIMIT
              + " operations for one step. Use fewer states, or couple fewer of them.");
    }
    if (size * FIELDS == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
    }
    int at = size * FIELDS;
    nodes[at] = op.ordinal();
    nodes[at + 1] = a;
    nodes[at + 2] = b;
    nodes[at + 3] = c;
    table[slot] = ++size;
    if (2 * size > table.length) {
      table = new int[4 * table.length];
      for (int node = 0; node < size; node++) {
        at = node * FIELDS;
        table[find(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3])] = node + 1;
      }
    }
    return size - 1;
  }

  private int find(int op, int a, int b, int c) {
    long mix = 0x9E3779B97F4A7C15L;
    int slot = (int) (((((op * mix + a) * mix + b) * mix + c) * mix) >>> 36) & (table.length - 1);
    while (table[slot] != 0) {
      int at = (table[slot] - 1) * FIELDS;
      if (nodes[at] == op && nodes[at + 1] == a && nodes[at + 2] == b && nodes[at + 3] == c) {
        break;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
