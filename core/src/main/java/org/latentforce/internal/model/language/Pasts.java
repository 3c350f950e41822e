package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Rest;
import org.latentforce.internal.model.symbolic.Rules;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Real;

/**
 * Doubts a delay that feeds an equation with what it held before the start. That is taken to have
 * been its first value for ever, which makes an endless supply of a dose that was given at the
 * start. There is no doubt if that value is 0, or if the system begins at rest.
 */
final class Pasts {
  private final SymbolicModel model;
  private final Rules rules;
  private final Tracer tracer = new Tracer();
  private final Rest rest;
  private final List<Real> equations = new ArrayList<>();
  private final List<Real> signals = new ArrayList<>();
  private final List<Real> states;

  /** A delay's value, and the formula that it delays. */
  record Delay(Real symbol, Real formula, Entry user) {}

  Pasts(SymbolicModel model, Rules rules) {
    this.model = model;
    this.rules = rules;
    states = model.states().stream().map(State::symbol).toList();
    signals.add(model.time());
    model.inputs().forEach(input -> signals.add(input.symbol()));
    rest = new Rest(model);
    model.declaredStates().forEach(state -> equations.add(state.derivative()));
    // A hidden state is made after those that feed it.
    for (int i = states.size() - 1; i >= model.declaredStates().size(); i--) {
      if (tracer.uses(equations, List.of(states.get(i)))) {
        equations.add(model.states().get(i).derivative());
      }
    }
  }

  void doubt(Delay delay) {
    List<Real> formula = List.of(delay.formula);
    boolean moves =
        tracer.uses(formula, signals) || (tracer.uses(formula, states) && !beginsAtRest());
    if (moves && !rest.isZero(delay.formula) && tracer.uses(equations, List.of(delay.symbol))) {
      rules.doubt(
          ModelDoubt.CONSTANT_PAST,
          delay.user.complaint(
              "what is delayed may not be 0 at the start, and would be taken to have had that value for ever,",
              "State its earlier value, as in delayed(f, mean, stages, past = 0) for a dose at the start."));
    }
  }

  private boolean beginsAtRest() {
    return model.declaredStates().stream().map(State::derivative).allMatch(rest::isZero);
  }
}
