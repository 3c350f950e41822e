package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * The variables in which a system's moves are written.
 *
 * @param parts the joint state before a move
 * @param size a step's length
 * @param inputs at a node, or at a step's start
 */
record Symbols(
    Tracer tracer,
    SymbolicModel model,
    JointState parts,
    Real size,
    List<Real> inputs,
    List<Real> inputsAtEnd,
    Slots slots) {
  static Symbols of(Tracer tracer, SymbolicModel model, int slots) {
    return new Symbols(
        tracer,
        model,
        new JointState(
            model.states().stream().map(State::symbol).toList(),
            model.forces().stream()
                .map(force -> tracer.variables(force.prior().output().size()))
                .toList()),
        Real.variable(),
        model.inputSymbols(),
        tracer.variables(model.inputSymbols().size()),
        Slots.of(tracer, model, slots));
  }

  Symbols in(Tracer other) {
    return new Symbols(other, model, parts, size, inputs, inputsAtEnd, slots);
  }

  /** The variables for the joint state. */
  List<Real> state() {
    return stack(parts);
  }

  /** A joint state as one list, in which the effects are passed on. */
  List<Real> stack(JointState joint) {
    List<Real> all = new ArrayList<>(joint.states());
    joint.forces().forEach(all::addAll);
    all.addAll(model.effectSymbols());
    return List.copyOf(all);
  }

  /** The limits that a component of the joint state must stay within. */
  Bounds bounds(int component) {
    Bijector bijector =
        component < model.states().size() ? model.states().get(component).bijector() : null;
    return new Bounds(bijector == null ? Support.REAL : bijector.range(), bijector);
  }

  /** Leaving a bijector's range has no probability. */
  Real logInRange(List<Real> next) {
    Real sum = Real.ZERO;
    for (int i = 0; i < model.states().size(); i++) {
      sum = sum.plus(bounds(i).logIndicator(next.get(i)));
    }
    return sum;
  }

  /** The model's symbols for each force, and then for each force's slope. */
  List<Real> forces() {
    return Stream.concat(
            model.forces().stream().map(Force::symbol), model.forces().stream().map(Force::slope))
        .toList();
  }

  /** What those stand for, given the forces' own states. */
  List<Real> forces(List<List<Real>> states) {
    List<Real> values = new ArrayList<>();
    List<Real> slopes = new ArrayList<>();
    for (int j = 0; j < states.size(); j++) {
      ForcePrior prior = model.forces().get(j).prior();
      List<Real> own = states.get(j);
      values.add(Matrix.dot(prior.output(), own));
      slopes.add(prior.slope().map(row -> Matrix.dot(row, own)).orElse(Real.ZERO));
    }
    values.addAll(slopes);
    return values;
  }

  /** The symbols for the time and the inputs. */
  List<Real> signals() {
    return Lists.join(List.of(model.time()), inputs);
  }

  /** What those are some time into a step. */
  List<Real> signals(Real elapsed) {
    List<Real> values = new ArrayList<>(List.of(model.time().plus(elapsed)));
    for (int i = 0; i < inputs.size(); i++) {
      boolean level = i >= model.inputs().size() || model.inputs().get(i).held();
      Real rise = level ? Real.ZERO : inputsAtEnd.get(i).minus(inputs.get(i));
      values.add(inputs.get(i).plus(rise.times(elapsed.dividedBy(size))));
    }
    return values;
  }

  /**
   * The states after whichever of some actions and totals a slot holds.
   *
   * @param surroundings the values of the {@link #forces()}, and then of the {@link #signals()}
   */
  List<Real> jump(int slot, int[] identities, List<Real> states, List<Real> surroundings) {
    List<Real> after = new ArrayList<>(states);
    int actions = model.actions().size();
    for (int identity : identities) {
      Slots.Choice choice = slots.choose(slot, identity);
      List<Action.Change> changes =
          identity < actions
              ? model.actions().get(identity).changes()
              : model.totals().get(identity - actions).shift();
      List<Real> covariates =
          identity < actions ? model.actions().get(identity).symbols() : List.of();
      List<Real> values =
          tracer.substitute(
              changes.stream().map(Action.Change::value).toList(),
              Lists.join(parts.states(), forces(), signals(), covariates),
              Lists.join(
                  choice.guarded(Lists.join(states, surroundings)),
                  choice.covariates(covariates.size())));
      for (int i = 0; i < values.size(); i++) {
        int state = model.indexOf(changes.get(i).state());
        after.set(state, choice.pick(values.get(i), after.get(state)));
      }
    }
    return after;
  }
}
