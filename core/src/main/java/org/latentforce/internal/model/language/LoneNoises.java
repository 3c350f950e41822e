package org.latentforce.internal.model.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Graph;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Noise;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Wiener;

/**
 * Doubts noises that move one state each, where they look like the two ends of one. The signs are a
 * minus, which means nothing in a noise that stands alone, and a flow from one state to another
 * whose noise is written in both.
 */
final class LoneNoises {
  private final Tracer tracer = new Tracer();
  private final Graph graph = tracer.graph();
  private final List<State> states;
  private final int[] symbols;

  /** A term of a sum, without those of its factors that use no state. */
  private record Summand(boolean negative, List<Integer> factors) {}

  /** A process, with the terms of its variance and of its state's derivative that use states. */
  private record Lone(
      State state, String name, int coefficient, Set<List<Integer>> variance, Set<Summand> drift) {}

  private LoneNoises(List<State> states) {
    this.states = states;
    symbols = tracer.nodes(states.stream().map(State::symbol).toList());
  }

  /**
   * Raises the doubt.
   *
   * @param entries gives the diffusion of a state
   */
  static void doubt(List<State> states, Function<State, Entry> entries, Rules rules) {
    List<Wiener> all = Wiener.of(states);
    if (all.size() < 2 || rules.allows(ModelDoubt.INDEPENDENT_NOISE)) {
      return;
    }
    LoneNoises reader = new LoneNoises(states);
    List<Lone> lone = all.stream().filter(each -> !each.isShared()).map(reader::read).toList();
    for (Lone one : lone) {
      for (Lone other : lone) {
        if (!one.state.equals(other.state) && reader.exchange(one, other)) {
          raise(
              entries.apply(one.state),
              "%s and %s exchange a flow, but the noise in it is independent for each, so their total wanders"
                  .formatted(one.state.name(), other.state.name()),
              rules);
        }
      }
    }
    for (Lone one : lone) {
      if (one.name.equals(Noise.OWN) && reader.isNegative(one.coefficient)) {
        raise(
            entries.apply(one.state),
            "a minus sign has no effect, since this noise is independent of every other state's",
            rules);
      }
    }
  }

  private static void raise(Entry entry, String cause, Rules rules) {
    rules.doubt(
        ModelDoubt.INDEPENDENT_NOISE,
        "%s: in %s, %s. For a shared noise, give it one name in each state that it moves, as in diffusion.luck = \"-s\" and diffusion.luck = \"s\"."
            .formatted(entry.place(), entry.key(), cause));
  }

  private Lone read(Wiener process) {
    State state = states.get(process.states().get(0));
    int coefficient = tracer.node(process.coefficients().get(0));
    Set<List<Integer>> variance = new HashSet<>();
    List<Integer> factors = product(coefficient).factors;
    if (factors.size() == 1 && graph.op(factors.get(0)) == Op.SQRT) {
      summands(graph.operand(factors.get(0), 0)).forEach(term -> variance.add(term.factors));
    } else if (!factors.isEmpty()) {
      variance.add(Stream.concat(factors.stream(), factors.stream()).sorted().toList());
    }
    return new Lone(
        state, process.name(), coefficient, variance, summands(tracer.node(state.derivative())));
  }

  /**
   * Whether two states have a term of their variances in common while one gains what the other
   * loses, or have one coefficient while their drifts conserve their sum.
   */
  private boolean exchange(Lone one, Lone other) {
    Set<Summand> mirror = new HashSet<>();
    other.drift.forEach(term -> mirror.add(new Summand(!term.negative, term.factors)));
    if (Collections.disjoint(one.drift, mirror)) {
      return false;
    }
    return !Collections.disjoint(one.variance, other.variance)
        || (one.coefficient == graph.negate(other.coefficient))
        || (one.coefficient == other.coefficient
            && tracer.node(one.state.derivative())
                == graph.negate(tracer.node(other.state.derivative())));
  }

  private boolean isNegative(int node) {
    return graph.op(node) == Op.NEGATE || (graph.isConstant(node) && graph.value(node) < 0);
  }

  private Set<Summand> summands(int sum) {
    Set<Summand> found = new HashSet<>();
    Set<Summand> seen = new HashSet<>();
    Deque<Summand> open = new ArrayDeque<>(List.of(product(sum)));
    while (!open.isEmpty()) {
      Summand term = open.pop();
      if (term.factors.size() == 1 && graph.op(term.factors.get(0)) == Op.ADD) {
        for (int i = seen.add(term) ? 0 : 2; i < 2; i++) {
          Summand inner = product(graph.operand(term.factors.get(0), i));
          open.push(new Summand(term.negative != inner.negative, inner.factors));
        }
      } else if (!term.factors.isEmpty()) {
        found.add(term);
      }
    }
    return found;
  }

  /** A factor that is repeated is taken apart only once, so that powers of powers stay small. */
  private Summand product(int root) {
    boolean negative = false;
    List<Integer> factors = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      int node = open.pop();
      if (graph.op(node) == Op.NEGATE) {
        negative = !negative;
        open.push(graph.operand(node, 0));
      } else if (graph.op(node) == Op.MULTIPLY && seen.add(node)) {
        open.push(graph.operand(node, 0));
        open.push(graph.operand(node, 1));
      } else if (graph.uses(new int[] {node}, symbols)) {
        factors.add(node);
      }
    }
    Collections.sort(factors);
    return new Summand(negative, factors);
  }
}
