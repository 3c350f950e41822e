package org.latentforce.internal.compiler.expression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.latentforce.spi.Primitive;

/**
 * Bounds some nodes, and all that they use, while their variables range over intervals. The bounds
 * hold to rounding, and close in as the intervals shrink. They cover the values that exist, and are
 * NaN where there are none. A primitive that is not {@link Primitive.Bounded} is only sampled. One
 * thread uses an enclosure.
 */
public final class Enclosure {
  /** Where the gamma function is least. */
  private static final double GAMMAS_DIP = 1.4616321449683622;

  /** Where nothing is known of a primitive's shape, it is tried in at least this many strides. */
  private static final int STRIDES = 16;

  private final Graph graph;
  private final int[] order;
  private final double[] lower;
  private final double[] upper;

  public Enclosure(Graph graph, int[] roots) {
    this.graph = graph;
    order = graph.reachable(roots);
    lower = new double[graph.size()];
    upper = new double[graph.size()];
  }

  /** Gives a variable its range. */
  public void set(int variable, double from, double to) {
    lower[variable] = from;
    upper[variable] = to;
  }

  /** Bounds every node. */
  public void run() {
    run(STRIDES);
  }

  /** The same, with more strides through a primitive that can only be sampled. */
  public void run(int strides) {
    for (int node : order) {
      if (graph.op(node) != Op.VARIABLE) {
        set(node, Double.NaN, Double.NaN);
        bound(node, Math.max(STRIDES, strides));
      }
    }
  }

  public double lower(int node) {
    return lower[node];
  }

  public double upper(int node) {
    return upper[node];
  }

  private void bound(int node, int strides) {
    Op op = graph.op(node);
    if (op == Op.CONSTANT) {
      include(node, graph.value(node));
      return;
    }
    int x = graph.operand(node, 0);
    int y = graph.operand(node, graph.arity(node) - 1);
    switch (op) {
      case ADD -> set(node, lower[x] + lower[y], upper[x] + upper[y]);
      case MULTIPLY -> {
        include(node, lower[x] * lower[y], upper[x] * upper[y]);
        if (x != y) {
          include(node, lower[x] * upper[y], upper[x] * lower[y]);
        }
        if (holds(x, 0) || holds(y, 0)) {
          include(node, 0);
        }
      }
      case POWER -> {
        for (double base : new double[] {lower[x], upper[x], holds(x, 0) ? 0 : upper[x]}) {
          include(node, Math.pow(base, lower[y]), Math.pow(base, upper[y]));
        }
        if (holds(x, 0) && lower[x] < 0 && lower[y] < 0) {
          include(node, Double.NEGATIVE_INFINITY);
        }
      }
      case SELECT -> {
        if (upper[x] > 0) {
          include(node, lower[graph.operand(node, 1)], upper[graph.operand(node, 1)]);
        }
        if (!(lower[x] > 0)) {
          include(node, lower[y], upper[y]);
        }
      }
      case PRIMITIVE -> call(node, strides);
      default -> {
        include(node, op.apply(lower[x]));
        if (upper[x] != lower[x]) {
          include(node, op.apply(upper[x]));
          turn(node, op, x);
        }
      }
    }
  }

  /** Takes in the extremes that lie between an operand's ends, and the edge of a domain. */
  private void turn(int node, Op op, int x) {
    switch (op) {
      case SIN, COS -> {
        double crest = op == Op.SIN ? Math.PI / 2 : 0;
        for (int sign = 1; sign >= -1; sign -= 2, crest += Math.PI) {
          double turns = Math.ceil((lower[x] - crest) / (2 * Math.PI));
          include(node, crest + 2 * Math.PI * turns <= upper[x] ? sign : Double.NaN);
        }
      }
      case RECIPROCAL -> {
        if (holds(x, 0)) {
          set(
              node,
              lower[x] < 0 ? Double.NEGATIVE_INFINITY : 1 / upper[x],
              upper[x] > 0 ? Double.POSITIVE_INFINITY : 1 / lower[x]);
        }
      }
      case SQRT, INVERSE_SQRT, LOG, DIGAMMA, TRIGAMMA -> at(node, x, Double.MIN_NORMAL);
      case LOG1P -> at(node, x, -1);
      case LOG_GAMMA -> {
        at(node, x, Double.MIN_NORMAL);
        at(node, x, GAMMAS_DIP);
      }
      default -> {}
    }
  }

  private void at(int node, int x, double point) {
    if (holds(x, point)) {
      include(node, graph.op(node).apply(point));
    }
  }

  private void call(int node, int strides) {
    int[] operands =
        IntStream.range(0, graph.arity(node)).map(i -> graph.operand(node, i)).toArray();
    double[] from = Arrays.stream(operands).mapToDouble(this::lower).toArray();
    double[] to = Arrays.stream(operands).mapToDouble(this::upper).toArray();
    Primitive function = graph.primitive(node);
    if (Arrays.equals(from, to)) {
      include(node, function.value(from));
    } else if (function instanceof Primitive.Bounded bounded) {
      Arrays.stream(bounded.range(from, to)).forEach(bound -> include(node, bound));
    } else {
      sample(node, function, from, to, strides);
    }
  }

  /** Moves the operands together, and then with each in turn going the other way. */
  private void sample(int node, Primitive function, double[] from, double[] to, int strides) {
    double[] operands = new double[from.length];
    for (int reversed = 0; reversed < operands.length; reversed++) {
      for (int stride = 0; stride <= strides; stride++) {
        for (int i = 0; i < operands.length; i++) {
          double share = (double) (i > 0 && i == reversed ? strides - stride : stride) / strides;
          operands[i] = from[i] + share * (to[i] - from[i]);
        }
        include(node, function.value(operands));
      }
    }
  }

  private boolean holds(int node, double point) {
    return lower[node] <= point && point <= upper[node];
  }

  private void include(int node, double one, double other) {
    include(node, one);
    include(node, other);
  }

  private void include(int node, double value) {
    if (!Double.isNaN(value)) {
      set(
          node,
          lower[node] < value ? lower[node] : value,
          upper[node] > value ? upper[node] : value);
    }
  }
}
