package org.latentforce.internal.model.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Total;
import org.latentforce.spi.Real;

/** The ways in which the model's inputs and events bear on one observation. */
final class Reach {
  private final SymbolicModel model;
  private final Tracer tracer = new Tracer();

  // The nodes of the formulas that the observation depends on, by when those are worked out.
  private final BitSet now = new BitSet();
  private final BitSet atStart = new BitSet();
  private final BitSet throughout = new BitSet();
  private final List<BitSet> atEvents = new ArrayList<>();
  private final BitSet all = new BitSet();

  Reach(SymbolicModel model, Observation observation) {
    this.model = model;
    model.actions().forEach(any -> atEvents.add(new BitSet()));
    add(now, observation.arguments());
    add(now, observation.totals().stream().map(Total::value).toList());
    BitSet followed = new BitSet();
    for (int before = -1; followed.cardinality() > before; ) {
      before = followed.cardinality();
      for (int i = 0; i < model.states().size(); i++) {
        if (!followed.get(i) && all.get(tracer.node(model.states().get(i).symbol()))) {
          followed.set(i);
          follow(model.states().get(i));
        }
      }
    }
  }

  /** Whether it reads an input at its own time. */
  boolean readsNow(int input) {
    return now.get(node(input));
  }

  /** Whether an input is in the initial value of a state that it depends on. */
  boolean readsAtStart(int input) {
    return atStart.get(node(input));
  }

  /** Whether an input drives such a state. */
  boolean readsThroughout(int input) {
    return throughout.get(node(input))
        || IntStream.range(0, atEvents.size())
            .anyMatch(i -> model.actions().get(i).where().isEmpty() && readsAtEvent(i, input));
  }

  /** Whether an action that changes such a state reads an input. */
  boolean readsAtEvent(int action, int input) {
    return atEvents.get(action).get(node(input));
  }

  /** Whether such an action reads a column of its row. */
  boolean readsColumn(int action, int covariate) {
    return atEvents
        .get(action)
        .get(tracer.node(model.actions().get(action).covariates().get(covariate).symbol()));
  }

  private void follow(State state) {
    add(throughout, List.of(state.derivative(), state.diffusion()));
    add(
        atStart,
        List.of(
            state.initial() instanceof Initial.Drawn drawn
                ? drawn.distribution().logDensity(state.symbol())
                : ((Initial.Fixed) state.initial()).value()));
    for (int i = 0; i < atEvents.size(); i++) {
      Action action = model.actions().get(i);
      for (Action.Change change : action.changes()) {
        if (tracer.node(change.state()) == tracer.node(state.symbol())) {
          add(atEvents.get(i), List.of(change.value(), action.delay()));
        }
      }
    }
  }

  private void add(BitSet nodes, List<Real> formulas) {
    Arrays.stream(tracer.graph().reachable(tracer.nodes(formulas))).forEach(nodes::set);
    all.or(nodes);
  }

  private int node(int input) {
    return tracer.node(model.inputs().get(input).symbol());
  }
}
