package org.latentforce.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Lists;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.Scheme;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.Total;
import org.latentforce.internal.timing.Switches;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transition;

/**
 * A model's joint state, which stacks its states, then each force's, and then the effects, with the
 * formulas that start and advance it. Formulas use the model's symbols for the parameters, the time
 * and the inputs; in a step these are the time and the inputs at its start.
 */
public final class JointSystem {

  /**
   * Each cut repeats the step's formulas. More than these in one step are rare, and a finer mesh
   * parts them.
   */
  private static final int MOST_CUTS = 6;

  private final Tracer tracer;
  private final SymbolicModel model;
  private final ParameterSpace parameters;
  private final Symbols symbols;
  private final List<Real> state;
  private final FirstMove start;
  private final Map<MoveKind, Move> moves;
  private final List<Real> unsolved;
  private final @Nullable Timetable timetable;

  /**
   * Traces a model.
   *
   * @param actions the most at uncertain times that one step should have room for
   * @param exactSwitches as in a {@link Scheme}
   */
  public JointSystem(
      SymbolicModel model, Transition transition, int actions, boolean exactSwitches) {
    this.model = model;
    tracer = new Tracer();
    parameters = new ParameterSpace(tracer, model);
    Switches switches = exactSwitches ? new Switches(tracer, model) : null;
    int uncertain = switches == null ? 0 : switches.cuts();
    int cuts = Math.min(MOST_CUTS, actions + uncertain);
    int[] jumps =
        IntStream.range(0, Slots.firstSwitch(model))
            .filter(i -> i >= model.actions().size() || !model.actions().get(i).uncertain())
            .toArray();
    symbols = Symbols.of(tracer, model, Math.max(cuts, Math.min(1, jumps.length)));
    state = stack(symbols.parts());
    moves = new EnumMap<>(MoveKind.class);
    start = new FirstMove(symbols, parameters, false);
    moves.put(MoveKind.START, inRange(start.move()));
    SymbolicStep step = new SymbolicStep(symbols, switches, 0);
    moves.put(MoveKind.FLOW, flow(transition, step));
    if (jumps.length > 0) {
      moves.put(MoveKind.JUMP, jump(jumps));
    }
    boolean split = cuts > 0 && step.wasCut();
    if (split) {
      step = new SymbolicStep(symbols, switches, cuts);
      moves.put(MoveKind.SPLIT, flow(transition, step));
    } else {
      model.actions().stream().filter(Action::uncertain).findFirst().ifPresent(JointSystem::refuse);
    }
    unsolved = step.unsolved();
    timetable =
        split ? new Timetable(new Tracer(tracer), model, symbols.slots(), uncertain > 0) : null;
  }

  private JointSystem(JointSystem original) {
    tracer = new Tracer(original.tracer);
    model = original.model;
    parameters = original.parameters;
    symbols = original.symbols.in(tracer);
    state = original.state;
    start = original.start;
    moves = original.moves;
    unsolved = original.unsolved;
    timetable = original.timetable;
  }

  /**
   * The same formulas with a tracer of their own, for one thread. What is derived in one copy does
   * not renumber another's nodes, so the order of work never changes a rounding.
   */
  public JointSystem copy() {
    return new JointSystem(this);
  }

  public Tracer tracer() {
    return tracer;
  }

  public SymbolicModel model() {
    return model;
  }

  public ParameterSpace parameters() {
    return parameters;
  }

  /** The variables for the joint state. */
  public List<Real> state() {
    return state;
  }

  /** How many of those move in time. The rest are the effects, which no transition sees. */
  public int moving() {
    return state.size() - model.effects().size();
  }

  /** The variable for a step's length. */
  public Real size() {
    return symbols.size();
  }

  /** The variables for the inputs at a node, or at a step's start. */
  public List<Real> inputs() {
    return symbols.inputs();
  }

  /** The variables for the inputs at a step's end. */
  public List<Real> inputsAtEnd() {
    return symbols.inputsAtEnd();
  }

  /** The variables that say what acts in a jump, or in a step that is cut. */
  public List<Real> slots() {
    return symbols.slots().symbols();
  }

  /** What fills those in a step, if a step can be cut. */
  public Optional<Timetable> timetable() {
    return Optional.ofNullable(timetable);
  }

  /**
   * What the transition's iterations leave unsolved in each state, in a {@link #step}; nothing if
   * it has none.
   */
  public List<Real> unsolved() {
    return unsolved;
  }

  /**
   * The first node of a series. Its noise is standard normal, except for a state whose distribution
   * has no map from a normal: there the move's density makes up the difference.
   */
  public Move initial() {
    return move(MoveKind.START);
  }

  /**
   * One step, cut or not, on standard normal innovations. Leaving a bijector's range has no
   * probability.
   */
  public Move step() {
    return move(MoveKind.SPLIT);
  }

  /** The kinds of move that the model has. */
  public Set<MoveKind> kinds() {
    return Collections.unmodifiableSet(moves.keySet());
  }

  /** A move. The plain flow stands for a kind that the model does not have. */
  public Move move(MoveKind kind) {
    return Objects.requireNonNull(moves.getOrDefault(kind, moves.get(MoveKind.FLOW)));
  }

  /** The first node, with noise that stands for the drawn states' own free values. */
  Move directInitial() {
    return inRange(new FirstMove(symbols, parameters, true).move());
  }

  /** Draws first nodes from their prior, with this copy's tracer. */
  public FirstNodes firstNodes() {
    return new FirstNodes(this, symbols, start);
  }

  private Move inRange(Move move) {
    return new Move(move.next(), move.noise(), move.logDensity().plus(logInRange(move.next())));
  }

  /** The model's formulas at a node, rewritten on the joint state. */
  public List<Real> atNode(List<Real> formulas) {
    List<Total> totals = model.totals();
    return tracer.substitute(
        formulas,
        Lists.join(symbols.forces(), totals.stream().map(Total::symbol).toList()),
        Lists.join(
            symbols.forces(symbols.parts().forces()), totals.stream().map(Total::value).toList()));
  }

  /** The limits that a component of the joint state must stay within. */
  Bounds bounds(int component) {
    Bijector bijector =
        component < model.states().size() ? model.states().get(component).bijector() : null;
    return new Bounds(bijector == null ? Support.REAL : bijector.range(), bijector);
  }

  private Move flow(Transition transition, SymbolicStep step) {
    List<Real> next = stack(transition.advance(step.whole()));
    if (next.size() != state.size()) {
      throw new InputException(
          "the transition gave %s values for a joint state of %s. Choose another with inference.transition."
              .formatted(next.size() - model.effects().size(), moving()));
    }
    List<Real> noise = step.innovations();
    return new Move(next, noise, Move.logStandardNormal(noise).plus(logInRange(next)));
  }

  private Move jump(int[] identities) {
    JointState parts = symbols.parts();
    List<Real> next =
        stack(
            new JointState(
                symbols.jump(
                    0,
                    identities,
                    parts.states(),
                    Lists.join(symbols.forces(parts.forces()), symbols.signals())),
                parts.forces()));
    return new Move(next, List.of(), logInRange(next));
  }

  private static void refuse(Action action) {
    throw new InputException(
        "%s: events.%s happens at an uncertain time, and this transition cannot cut a step there. Remove inference.transition, or make the time a constant."
            .formatted(action.place(), action.name()));
  }

  private Real logInRange(List<Real> next) {
    Real sum = Real.ZERO;
    for (int i = 0; i < model.states().size(); i++) {
      sum = sum.plus(bounds(i).logIndicator(next.get(i)));
    }
    return sum;
  }

  private List<Real> stack(JointState joint) {
    List<Real> all = new ArrayList<>(joint.states());
    joint.forces().forEach(all::addAll);
    all.addAll(model.effectSymbols());
    return List.copyOf(all);
  }
}
