package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Degree;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Op;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Noise;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Wiener;
import org.latentforce.internal.model.timing.Switches;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/**
 * One step as a transition sees it, whole or cut at what its slots hold.
 *
 * <p>No exact switch changes inside a piece, so each is read at the piece's middle. At either end
 * the equations then have their limit from within.
 */
final class SymbolicStep {
  private final Symbols symbols;
  private final Tracer tracer;
  private final SymbolicModel model;
  private final List<Switches.Condition> conditions;
  private final int[] actions;
  private final List<Real> settings;
  private final List<Real> open;
  private final List<Real> derivatives;
  private final BoundedNoise bounded;
  private final boolean shared;
  private final List<Real> innovations = new ArrayList<>();
  private final List<Real> unsolved = new ArrayList<>();
  private final List<Part> pieces = new ArrayList<>();
  private final boolean large;
  private final boolean exactSwitches;
  private boolean asked;
  private boolean linear;

  /** Where the transition starts, which is after the first half of any bounded noise. */
  private JointState start;

  /**
   * Writes a step.
   *
   * @param switches null to leave them as they are written
   * @param cuts how many slots it reads
   */
  SymbolicStep(Symbols symbols, @Nullable Switches switches, int cuts) {
    this.symbols = symbols;
    tracer = symbols.tracer();
    model = symbols.model();
    large = model.isLarge();
    exactSwitches = switches != null;
    conditions = switches == null ? List.of() : switches.conditions(true);
    actions =
        IntStream.range(0, model.actions().size())
            .filter(i -> model.actions().get(i).uncertain())
            .toArray();
    settings = switches == null ? List.of() : switches.settings();
    open = tracer.variables(settings.size());
    UnaryOperator<List<Real>> opened =
        written -> switches == null ? written : switches.opened(written, open);
    derivatives = opened.apply(model.states().stream().map(State::derivative).toList());
    List<Wiener> processes =
        Wiener.of(model.states()).stream()
            .map(process -> process.with(opened.apply(process.coefficients())))
            .toList();
    shared = processes.stream().anyMatch(Wiener::isShared);
    bounded = new BoundedNoise(tracer, model.states(), processes);
    start = symbols.parts();
    Real from = Real.ZERO;
    for (int slot = 0; slot <= cuts && cuts > 0; slot++) {
      Real to = slot == cuts ? symbols.size() : cut(slot).max(from).min(symbols.size());
      pieces.add(new Part(from, to.minus(from), slot == cuts ? -1 : slot));
      from = to;
    }
  }

  /** The joint state at the step's end. */
  JointState advance(Transition transition) {
    Part whole = new Part(Real.ZERO, symbols.size(), -1);
    List<List<Real>> forces = symbols.parts().forces();
    start =
        new JointState(
            bounded.half(
                symbols.parts().states(), whole.beginning(), whole.size, whole::innovation, false),
            forces);
    JointState end = transition.advance(whole);
    int given = symbols.stack(end).size() - model.effects().size();
    int needed = symbols.state().size() - model.effects().size();
    if (given != needed) {
      throw new InputException(
          "the transition gave %s values for a joint state of %s. Choose another with inference.transition."
              .formatted(given, needed));
    }
    Moment last =
        new Moment(
            end.forces(),
            Lists.join(List.of(model.time().plus(whole.size)), symbols.inputsAtEnd()),
            whole);
    return new JointState(
        bounded.half(end.states(), last, whole.size, whole::innovation, true), end.forces());
  }

  List<Real> innovations() {
    return List.copyOf(innovations);
  }

  /** The most that the transition has left unsolved in each state; nothing if it has not said. */
  List<Real> unsolved() {
    return List.copyOf(unsolved);
  }

  /** The {@link BoundedNoise#gaps} at a node. */
  List<Real> gaps() {
    return tracer.substitute(bounded.gaps(), open, settings);
  }

  /** Whether the transition has asked for the pieces. */
  boolean wasCut() {
    return asked;
  }

  /** Whether the transition has required linear equations. */
  boolean wasLinear() {
    return linear;
  }

  /** The time into the step at which a slot acts; its end if the slot is empty. */
  private Real cut(int slot) {
    Real time = symbols.size();
    for (int identity : actions) {
      Action action = model.actions().get(identity);
      Slots.Choice choice = symbols.slots().choose(slot, identity);
      Real delay =
          tracer
              .substitute(
                  List.of(action.delay()),
                  action.symbols(),
                  choice.covariates(action.covariates().size()))
              .get(0);
      time = choice.pick(choice.time().plus(delay), time);
    }
    for (int i = 0; i < conditions.size(); i++) {
      Slots.Choice choice = symbols.slots().choose(slot, Slots.firstSwitch(model) + i);
      time = choice.pick(root(conditions.get(i), choice), time);
    }
    return time;
  }

  /**
   * One step of Newton's method from a time that is all but right, which gives the root its
   * gradient.
   */
  private Real root(Switches.Condition condition, Slots.Choice choice) {
    Real elapsed = Real.variable();
    Real general =
        tracer
            .substitute(List.of(condition.argument()), symbols.signals(), symbols.signals(elapsed))
            .get(0);
    Real near = choice.pick(choice.time(), symbols.size().times(0.5));
    List<Real> there =
        tracer.substitute(
            List.of(general, tracer.gradient(general, List.of(elapsed)).get(0)),
            List.of(elapsed),
            List.of(near));
    Real miss =
        condition.whole() ? there.get(0).minus(there.get(0).plus(0.5).floor()) : there.get(0);
    Real steep = there.get(1).abs();
    return near.minus(
        steep.ifPositive(miss.dividedBy(steep.ifPositive(there.get(1), Real.ONE)), Real.ZERO));
  }

  /** One end of the step, with the switches as they are in some part of it. */
  private final class Moment implements BoundedNoise.End {
    private final List<List<Real>> forces;
    private final List<Real> signals;
    private final Part part;

    Moment(List<List<Real>> forces, List<Real> signals, Part part) {
      this.forces = forces;
      this.signals = signals;
      this.part = part;
    }

    @Override
    public List<Real> values(List<Real> formulas, List<Real> states) {
      return tracer.substitute(
          formulas,
          Lists.join(symbols.parts().states(), symbols.forces(), symbols.signals(), open),
          Lists.join(states, symbols.forces(forces), signals, part.set));
    }

    @Override
    public List<Real> coefficients(List<Real> formulas, List<Real> states) {
      return averaged(formulas, states, true);
    }

    /**
     * Where a process switches within the step, the pieces' variances add.
     *
     * @param signed whether its direction matters. That is then the mean of the pieces', which
     *     conserves whatever they all do
     */
    List<Real> averaged(List<Real> formulas, List<Real> states, boolean signed) {
      if (pieces.isEmpty() || !tracer.uses(formulas, open)) {
        return values(formulas, states);
      }
      List<List<Real>> each =
          pieces.stream()
              .map(piece -> new Moment(forces, signals, piece).values(formulas, states))
              .toList();
      List<Real> shares =
          pieces.stream().map(piece -> piece.size.dividedBy(symbols.size())).toList();
      Real size =
          Matrix.dot(each.stream().map(own -> Matrix.dot(own, own)).toList(), shares).sqrt();
      if (!signed) {
        return List.of(size);
      }
      List<Real> mean =
          Matrix.of(formulas.size(), each.size(), (i, j) -> each.get(j).get(i)).times(shares);
      Real length = Matrix.dot(mean, mean).sqrt();
      return mean.stream().map(size.dividedBy(length.ifPositive(length, Real.ONE))::times).toList();
    }
  }

  /** A stretch of the step, which ends in what a slot holds unless that is −1. */
  private final class Part implements Step.Piece {
    private final Real offset;
    private final Real size;
    private final int slot;
    private final List<Real> set;

    Part(Real offset, Real size, int slot) {
      this.offset = offset;
      this.size = size;
      this.slot = slot;
      set =
          tracer.substitute(
              settings, symbols.signals(), symbols.signals(offset.plus(size.times(0.5))));
    }

    @Override
    public Real offset() {
      return offset;
    }

    @Override
    public Real size() {
      return size;
    }

    @Override
    public JointState start() {
      return start;
    }

    @Override
    public List<ForcePrior> forces() {
      return model.forces().stream().map(Force::prior).toList();
    }

    @Override
    public Real innovation() {
      innovations.add(Real.variable());
      return innovations.get(innovations.size() - 1);
    }

    @Override
    public List<Real> drift(List<Real> states, List<Real> forces, List<Real> slopes, Real elapsed) {
      return tracer.substitute(
          derivatives,
          Lists.join(symbols.parts().states(), symbols.forces(), symbols.signals(), open),
          Lists.join(states, forces, slopes, symbols.signals(offset.plus(elapsed)), set));
    }

    @Override
    public List<Real> jump(List<Real> states, List<Real> forces, List<Real> slopes) {
      return slot < 0
          ? states
          : symbols.jump(
              slot,
              actions,
              states,
              Lists.join(forces, slopes, symbols.signals(offset.plus(size))));
    }

    @Override
    public List<Real> diffusion() {
      for (Wiener process : bounded.others()) {
        if (process.isShared()) {
          State first = model.states().get(process.states().get(0));
          throw new InputException(
              "%s: %s and %s share the noise %s, and this transition would give each its own. Remove inference.transition, or choose one that reads Step.loadings."
                  .formatted(
                      first.place(),
                      first.name(),
                      model.states().get(process.states().get(1)).name(),
                      process.name()));
        }
      }
      Matrix loadings = loadings();
      return IntStream.range(0, loadings.rows())
          .mapToObj(i -> loadings.row(i).stream().filter(each -> !each.isZero()).toList())
          .map(Noise::size)
          .toList();
    }

    @Override
    public Matrix loadings() {
      Moment beginning = beginning();
      List<Wiener> columns =
          bounded.others().stream()
              .map(
                  process ->
                      process.with(
                          beginning.averaged(
                              process.coefficients(), start.states(), process.isShared())))
              .filter(process -> !process.coefficients().stream().allMatch(Real::isZero))
              .toList();
      return Matrix.of(model.states().size(), columns.size(), (i, j) -> columns.get(j).on(i));
    }

    @Override
    public boolean sharesNoise() {
      return shared;
    }

    @Override
    public boolean wantsMiddle(int force) {
      Force own = model.forces().get(force);
      return own.rough()
          && derivatives.stream()
              .anyMatch(each -> Degree.of(tracer, each, List.of(own.symbol())) > 1);
    }

    private Moment beginning() {
      return new Moment(start.forces(), symbols.signals(), this);
    }

    @Override
    public List<Piece> pieces() {
      asked = true;
      return List.copyOf(pieces);
    }

    @Override
    public Linear requireLinear() {
      linear = true;
      return new LinearEquations(model, exactSwitches).form();
    }

    @Override
    public void unsolved(List<Real> errors) {
      for (int i = 0; i < errors.size(); i++) {
        if (i == unsolved.size()) {
          unsolved.add(Real.ZERO);
        }
        unsolved.set(i, unsolved.get(i).max(errors.get(i).abs()));
      }
    }

    @Override
    public Optional<Bijector> bijector(int index) {
      return Optional.ofNullable(model.states().get(index).bijector());
    }

    @Override
    public Matrix jacobian(UnaryOperator<List<Real>> function, List<Real> at) {
      return tracer.jacobian(function, at);
    }

    @Override
    public Real held(Real value) {
      return tracer.apply(Op.HELD, value);
    }

    @Override
    public Real guess(Real value) {
      return large ? held(value) : value;
    }
  }
}
