package org.latentforce.internal.model.system;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Scheme;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.Total;
import org.latentforce.internal.model.timing.Switches;
import org.latentforce.spi.Real;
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
  private final List<Total> totals;
  private final List<Real> state;
  private final StartMove start;
  private final Moves<MoveKind> moves;
  private final List<Real> unsolved;
  private final List<Real> gaps;
  private final @Nullable Timetable timetable;
  private final boolean linear;
  private final int cuts;

  /**
   * Traces a model.
   *
   * @param actions the most at uncertain times that one step should have room for
   * @param exactSwitches as in a {@link Scheme}
   */
  public JointSystem(
      SymbolicModel model, Transition transition, int actions, boolean exactSwitches) {
    this.model = model;
    totals = model.totals();
    tracer = new Tracer();
    parameters = new ParameterSpace(tracer, model);
    Switches switches = exactSwitches ? new Switches(tracer, model) : null;
    int uncertain = switches == null ? 0 : switches.cuts();
    cuts = Math.min(MOST_CUTS, actions + uncertain);
    int[] jumps =
        IntStream.range(0, Slots.firstSwitch(model))
            .filter(i -> i >= model.actions().size() || !model.actions().get(i).uncertain())
            .toArray();
    symbols = Symbols.of(tracer, model, Math.max(cuts, Math.min(1, jumps.length)));
    state = symbols.state();
    start = new StartMove(symbols, parameters, false);
    SymbolicStep step = new SymbolicStep(symbols, switches, 0);
    MoveKind flow = FlowMove.of(symbols, transition, step, List.of());
    MoveKind jump = jumps.length > 0 ? JumpMove.of(symbols, jumps) : null;
    List<Action> cutting = model.actions().stream().filter(Action::uncertain).toList();
    MoveKind cut = null;
    if (cuts > 0 && step.wasCut()) {
      step = new SymbolicStep(symbols, switches, cuts);
      cut = FlowMove.of(symbols, transition, step, cutting);
    } else if (!cutting.isEmpty()) {
      refuse(cutting.get(0));
    }
    moves = new Moves<>(start, flow, jump, cut);
    unsolved = step.unsolved();
    gaps = step.gaps();
    linear = step.wasLinear();
    timetable =
        cut != null
            ? new Timetable(new Tracer(tracer), model, symbols.slots(), uncertain > 0)
            : null;
  }

  private JointSystem(JointSystem original) {
    tracer = new Tracer(original.tracer);
    model = original.model;
    totals = original.totals;
    parameters = original.parameters;
    symbols = original.symbols.in(tracer);
    state = original.state;
    start = original.start;
    moves = original.moves;
    unsolved = original.unsolved;
    gaps = original.gaps;
    linear = original.linear;
    cuts = original.cuts;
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

  /** The most times that one step is cut. */
  public int cuts() {
    return cuts;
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
    return start.move();
  }

  /**
   * One step, cut or not, on standard normal innovations. Leaving a bijector's range has no
   * probability.
   */
  public Move step() {
    return moves.general().flow().move();
  }

  /**
   * Whether the transition takes only linear equations. Each component that noise can reach then
   * has an innovation of its own.
   */
  public boolean isLinear() {
    return linear;
  }

  /** Formulas of a node, each of which changes sign at a bound that noise cannot cross. */
  public List<Real> gaps() {
    return atNode(gaps);
  }

  /** The kinds of move that the model has. */
  public Moves<MoveKind> moves() {
    return moves;
  }

  /** Draws first nodes from their prior, with this copy's tracer. */
  public FirstNodes firstNodes() {
    return new FirstNodes(this, start);
  }

  /** The model's formulas at a node, rewritten on the joint state. */
  public List<Real> atNode(List<Real> formulas) {
    return tracer.substitute(
        formulas,
        Lists.join(symbols.forces(), totals.stream().map(Total::symbol).toList()),
        Lists.join(
            symbols.forces(symbols.parts().forces()), totals.stream().map(Total::value).toList()));
  }

  Symbols symbols() {
    return symbols;
  }

  private static void refuse(Action action) {
    throw new InputException(
        "%s: events.%s happens at an uncertain time, and this transition cannot cut a step there. Remove inference.transition, or make the time a constant."
            .formatted(action.place(), action.name()));
  }
}
