package org.latentforce.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Lists;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.Scheme;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Force;
import org.latentforce.internal.model.SymbolicModel.Initial;
import org.latentforce.internal.model.SymbolicModel.State;
import org.latentforce.internal.model.Total;
import org.latentforce.internal.timing.Switches;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transition;

/**
 * A model's joint state, which stacks its states and then each force's, with the formulas that
 * start and advance it. Formulas use the model's symbols for the parameters, the time and the
 * inputs; in a step these are the time and the inputs at its start.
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
    moves.put(MoveKind.START, start(false));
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
    return start(true);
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

  private List<Real> withForces(List<Real> formulas, List<List<Real>> forces) {
    return tracer.substitute(formulas, symbols.forces(), symbols.forces(forces));
  }

  private Move flow(Transition transition, SymbolicStep step) {
    List<Real> next = stack(transition.advance(step.whole()));
    if (next.size() != state.size()) {
      throw new InputException(
          "the transition gave %s values for a joint state of %s. Choose another with inference.transition."
              .formatted(next.size(), state.size()));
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

  private Move start(boolean direct) {
    List<Real> noise = new ArrayList<>();
    List<List<Real>> forces = new ArrayList<>();
    for (Force force : model.forces()) {
      Matrix root = force.prior().initial();
      List<Real> own = tracer.variables(root.columns());
      noise.addAll(own);
      forces.add(root.times(own));
    }
    Real density = Move.logStandardNormal(noise);
    List<Real> states = new ArrayList<>();
    for (State each : model.states()) {
      if (each.initial() instanceof Initial.Drawn drawn) {
        Real normal = Real.variable();
        noise.add(normal);
        Move one = draw(each, drawn, normal, direct);
        states.add(one.next().get(0));
        density = density.plus(one.logDensity());
      } else {
        states.add(
            tracer
                .substitute(
                    List.of(((Initial.Fixed) each.initial()).value()),
                    state.subList(0, states.size()),
                    states)
                .get(0));
      }
    }
    List<Real> next = withForces(stack(new JointState(states, forces)), forces);
    return new Move(
        next, noise, withForces(List.of(density), forces).get(0).plus(logInRange(next)));
  }

  private Move draw(State owner, Initial.Drawn drawn, Real normal, boolean direct) {
    Distribution distribution = drawn.distribution();
    Bijector own = owner.bijector();
    Support support = distribution.support();
    boolean narrowed =
        own != null
            && ((own.range().boundedBelow() && !support.boundedBelow())
                || (own.range().boundedAbove() && !support.boundedAbove()));
    Optional<Real> exact = direct || narrowed ? Optional.empty() : distribution.fromNormal(normal);
    if (exact.isPresent()) {
      return new Move(
          List.of(exact.get()), List.of(normal), Move.logStandardNormal(List.of(normal)));
    }
    Bounds bounds =
        own != null && (narrowed || direct)
            ? new Bounds(own.range(), own)
            : new Bounds(support, drawn.bijector());
    Spread spread = direct ? new Spread(0, 1) : spread(distribution, bounds);
    Real free = normal.times(spread.scale()).plus(spread.centre());
    Real value = bounds.value(free);
    Real density =
        distribution
            .logDensity(value)
            .plus(bounds.logSlope(tracer, free))
            .plus(new Bounds(support, null).logIndicator(value));
    if (narrowed) {
      // Otherwise the share that the bijector cuts off would tilt the priors of its arguments.
      density =
          density.minus(
              Truncation.logMass(tracer, distribution, bounds.support()).orElse(Real.ZERO));
    }
    return new Move(
        List.of(value),
        List.of(normal),
        density.plus(Math.log(spread.scale()) + Move.HALF_LOG_TWO_PI));
  }

  /** The prior spread of an initial state's free value. It affects efficiency alone. */
  private Spread spread(Distribution distribution, Bounds bounds) {
    Evaluator evaluator = new Evaluator(tracer).set(model.time(), 0);
    symbols.forces().forEach(symbol -> evaluator.set(symbol, 0));
    inputs().forEach(symbol -> evaluator.set(symbol, 1));
    RandomGenerator random = new Seeds(0).child("initial scale").generator();
    Real value = Real.variable();
    Real free = bounds.free(value);
    double[][] draws = parameters.priorDraws();
    double[] freeDraws = new double[draws.length];
    for (int k = 0; k < draws.length; k++) {
      evaluator.set(parameters.symbols(), draws[k]);
      freeDraws[k] = evaluator.set(value, distribution.sample(random, evaluator)).of(free);
    }
    Spread spread = Spread.of(freeDraws);
    return spread.isUsable() ? spread : new Spread(0, 1);
  }

  private Real logInRange(List<Real> next) {
    Real sum = Real.ZERO;
    for (int i = 0; i < model.states().size(); i++) {
      sum = sum.plus(bounds(i).logIndicator(next.get(i)));
    }
    return sum;
  }

  private static List<Real> stack(JointState joint) {
    List<Real> all = new ArrayList<>(joint.states());
    joint.forces().forEach(all::addAll);
    return List.copyOf(all);
  }
}
