package org.latentforce.internal.model.timing;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.NodeMap;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.spi.Real;

/**
 * The places where a model's equations jump as time passes, found in their formulas. A switch is a
 * floor, or a choice that is not a mere kink such as abs, min or max. It is exact if its argument
 * depends on no state and no force.
 */
public final class Switches {
  private static final int TIME = 1;
  private static final int PARAMETER = 2;
  private static final int STATE = 4;

  /**
   * A formula at whose zeros, or whole values, something changes.
   *
   * @param whole whether it is the argument of a floor
   * @param uncertain whether it depends on parameters
   */
  public record Condition(Real argument, boolean whole, boolean uncertain) {
    /** What stays the same between two changes. */
    Real side() {
      return whole ? argument.floor() : argument.ifPositive(Real.ONE, Real.ZERO);
    }
  }

  private final Tracer tracer;
  private final Graph graph;
  private final SymbolicModel model;
  private final NodeMap reach;

  /** The exact ones, inner before outer. */
  private final int[] nodes;

  public Switches(Tracer tracer, SymbolicModel model) {
    this.tracer = tracer;
    this.model = model;
    graph = tracer.graph();
    int[] order =
        graph.reachable(
            tracer.nodes(
                model.states().stream()
                    .flatMap(state -> Stream.of(state.derivative(), state.diffusion()))
                    .toList()));
    reach = new NodeMap(order);
    reach.put(tracer.node(model.time()), TIME);
    model
        .inputs()
        .forEach(input -> reach.put(tracer.node(input.symbol()), input.held() ? 0 : TIME));
    model.parameters().forEach(each -> reach.put(tracer.node(each.symbol()), PARAMETER));
    model.effectSymbols().forEach(symbol -> reach.put(tracer.node(symbol), PARAMETER));
    for (int node : order) {
      int own = graph.op(node) == Op.VARIABLE ? reach.get(node, STATE) : 0;
      for (int i = 0; i < graph.arity(node); i++) {
        own |= reach.get(graph.operand(node, i), 0);
      }
      reach.put(node, own);
    }
    nodes = Arrays.stream(order).filter(node -> followsTime(node) && !isKink(node)).toArray();
  }

  /** The conditions of the exact switches of one kind, inner before outer. */
  public List<Condition> conditions(boolean uncertain) {
    return conditions(Arrays.stream(nodes).filter(node -> isUncertain(node) == uncertain));
  }

  /**
   * How many cuts the uncertain switches may make in one step. A condition that is not a straight
   * line may turn back in it.
   */
  public int cuts() {
    List<Real> signals =
        Lists.join(
            List.of(model.time()),
            model.inputs().stream().map(SymbolicModel.Input::symbol).toList());
    return conditions(true).stream()
        .mapToInt(each -> tracer.uses(tracer.gradient(each.argument(), signals), signals) ? 2 : 1)
        .sum();
  }

  /** Those of every floor and choice within some conditions, each of which may turn them back. */
  List<Condition> within(List<Condition> outer) {
    return conditions(
        Arrays.stream(
                graph.reachable(tracer.nodes(outer.stream().map(Condition::argument).toList())))
            .filter(this::followsTime));
  }

  /** What decides each exact switch: a choice's condition, or a floor itself. */
  public List<Real> settings() {
    return tracer.reals(
        Arrays.stream(nodes)
            .map(node -> graph.op(node) == Op.FLOOR ? node : graph.operand(node, 0))
            .toArray());
  }

  /** Some of the equations, with a variable in the place of each of the {@link #settings}. */
  public List<Real> opened(List<Real> formulas, List<Real> variables) {
    int[] images = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      images[i] = tracer.node(variables.get(i));
      if (graph.op(nodes[i]) == Op.SELECT) {
        int[] branches =
            graph.substitute(
                new int[] {graph.operand(nodes[i], 1), graph.operand(nodes[i], 2)},
                Arrays.copyOf(nodes, i),
                Arrays.copyOf(images, i));
        images[i] = graph.select(images[i], branches[0], branches[1]);
      }
    }
    return tracer.reals(graph.substitute(tracer.nodes(formulas), nodes, images));
  }

  /** The first state whose equation has a step, a sign or a floor of a state or a force. */
  public Optional<SymbolicModel.State> approximate() {
    return model.states().stream()
        .filter(
            state ->
                Arrays.stream(graph.reachable(new int[] {tracer.node(state.derivative())}))
                    .anyMatch(node -> isStair(node) && (argumentReach(node) & STATE) != 0))
        .findFirst();
  }

  Tracer tracer() {
    return tracer;
  }

  SymbolicModel model() {
    return model;
  }

  /** A sign has two choices on one argument, which change together. */
  private List<Condition> conditions(IntStream switches) {
    Set<List<Object>> seen = new HashSet<>();
    return switches
        .filter(
            node ->
                seen.add(
                    List.of(
                        graph.op(node),
                        graph.op(node) == Op.FLOOR ? node : unsigned(graph.operand(node, 0)))))
        .mapToObj(
            node ->
                new Condition(
                    tracer.real(graph.operand(node, 0)),
                    graph.op(node) == Op.FLOOR,
                    isUncertain(node)))
        .toList();
  }

  private int unsigned(int node) {
    return graph.op(node) == Op.NEGATE ? graph.operand(node, 0) : node;
  }

  private boolean followsTime(int node) {
    return (graph.op(node) == Op.SELECT || graph.op(node) == Op.FLOOR)
        && (argumentReach(node) & (TIME | STATE)) == TIME;
  }

  private boolean isUncertain(int node) {
    return (argumentReach(node) & PARAMETER) != 0;
  }

  private int argumentReach(int node) {
    return reach.get(graph.operand(node, 0), STATE);
  }

  /** Whether the two branches of a choice meet where its condition is zero. */
  private boolean isKink(int node) {
    if (graph.op(node) != Op.SELECT) {
      return false;
    }
    int condition = graph.operand(node, 0);
    int then = graph.operand(node, 1);
    int otherwise = graph.operand(node, 2);
    return (then == condition && otherwise == graph.negate(condition))
        || condition == graph.subtract(then, otherwise)
        || condition == graph.subtract(otherwise, then);
  }

  private boolean isStair(int node) {
    return graph.op(node) == Op.FLOOR
        || (graph.op(node) == Op.SELECT
            && IntStream.of(1, 2)
                .map(i -> graph.operand(node, i))
                .allMatch(
                    branch -> graph.isConstant(branch) && Math.abs(graph.value(branch)) <= 1));
  }
}
