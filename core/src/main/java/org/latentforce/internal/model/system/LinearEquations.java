package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.expression.Degree;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Input;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.internal.model.timing.Switches;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/**
 * How far a model's equations are linear, read from their formulas. Each obstacle is a sentence
 * with its place, and without its full stop. One thread uses it.
 */
public final class LinearEquations {
  private final Tracer tracer = new Tracer();
  private final SymbolicModel model;
  private final List<Real> parameters;
  private final List<Real> states;
  private final List<Real> forces;
  private final List<Real> unknowns;

  /** The time, and the inputs that move within a step. */
  private final List<Real> signals = new ArrayList<>();

  /** These two have a variable for each exact switch, which stays the same within a piece. */
  private final List<Real> derivatives;

  private final List<Real> diffusions;
  private final boolean switched;

  /** Reads a model whose switches are exact. */
  public LinearEquations(SymbolicModel model) {
    this(model, true);
  }

  LinearEquations(SymbolicModel model, boolean exactSwitches) {
    this.model = model;
    parameters = model.parameters().stream().map(Parameter::symbol).toList();
    states = model.states().stream().map(State::symbol).toList();
    forces = model.forces().stream().flatMap(each -> symbols(each).stream()).toList();
    unknowns = Lists.join(states, forces);
    signals.add(model.time());
    model.inputs().stream().filter(each -> !each.held()).map(Input::symbol).forEach(signals::add);
    List<Real> written =
        Stream.concat(
                model.states().stream().map(State::derivative),
                model.states().stream().map(State::diffusion))
            .toList();
    Switches switches = new Switches(tracer, model);
    List<Real> open = tracer.variables(switches.settings().size());
    List<Real> opened = exactSwitches ? switches.opened(written, open) : written;
    derivatives = opened.subList(0, states.size());
    diffusions = opened.subList(states.size(), opened.size());
    switched = !open.isEmpty();
  }

  /** Whether they are linear in the states, whatever they are in the forces. */
  public boolean isLinearInStates() {
    return derivatives.stream().allMatch(each -> Degree.of(tracer, each, states) <= 1);
  }

  /** Whether they are linear in the states and the forces together. */
  public boolean isLinear() {
    return indices().allMatch(i -> nonlinear(i).isEmpty());
  }

  /** Whether some state has a diffusion, and noise reaches every state. */
  public boolean diffuseThroughout() {
    return !diffusions.stream().allMatch(Real::isZero) && noisy().cardinality() == states.size();
  }

  /** What keeps a state's equation from being linear, with additive noise and no limits. */
  public Optional<String> obstacle(State state) {
    int index = model.states().indexOf(state);
    return nonlinear(index)
        .or(() -> multiplicative(index))
        .or(() -> fault(state.bijector() != null, index, "has a bijector"));
  }

  /** The first reason why they have no exact step. */
  public Optional<String> obstacleToExactStep() {
    return obstacleInDrift().or(this::obstacleInNoise);
  }

  /** The held inputs, by index, in the coefficients of equations that are linear. */
  public int[] inputsInCoefficients() {
    List<Real> coefficients =
        obstacleInDrift().isPresent()
            ? List.of()
            : indices().boxed().flatMap(i -> slopes(i).stream()).toList();
    return IntStream.range(0, model.inputs().size())
        .filter(i -> tracer.uses(coefficients, List.of(model.inputs().get(i).symbol())))
        .toArray();
  }

  private Optional<String> obstacleInDrift() {
    return first(indices().mapToObj(i -> nonlinear(i).or(() -> unsteady(i))));
  }

  private Optional<String> obstacleInNoise() {
    BitSet noisy = noisy();
    return first(
        Stream.concat(
            indices().mapToObj(i -> multiplicative(i).or(() -> irregular(i))),
            model.actions().stream().filter(Action::uncertain).map(each -> mixes(each, noisy))));
  }

  /** Refuses a model that has no exact step. */
  public void requireExactStep() {
    obstacleToExactStep().ifPresent(LinearEquations::refuse);
  }

  /** What a transition is told of them. It refuses any whose drift is an obstacle. */
  Step.Linear form() {
    obstacleInDrift().ifPresent(LinearEquations::refuse);
    return new Step.Linear(
        indices()
            .map(this::degreeInTime)
            .map(degree -> degree < Degree.HIGHER ? degree : Integer.MAX_VALUE)
            .boxed()
            .toList(),
        indices().allMatch(i -> multiplicative(i).or(() -> irregular(i)).isEmpty()));
  }

  /**
   * Whether an exact step leaves nothing to approximate. It may where the time enters other than by
   * a low power, where a step has to be cut, and where a path can leave its limits between nodes.
   */
  public boolean leaveNoError() {
    return !switched
        && indices().allMatch(i -> degreeInTime(i) < Degree.HIGHER)
        && model.actions().stream().noneMatch(Action::uncertain)
        && noisy().stream().allMatch(i -> model.states().get(i).bijector() == null);
  }

  /** Whether their coefficients and diffusions depend on the shared parameters alone. */
  public boolean areFixed() {
    return Stream.concat(indices().boxed().flatMap(i -> slopes(i).stream()), diffusions.stream())
        .allMatch(each -> tracer.usesOnly(each, parameters));
  }

  /**
   * For each state and then each component of a force, those that move it, directly or not. It is
   * one of them itself.
   */
  public List<BitSet> sources() {
    Matrix joint = joint();
    List<BitSet> sources = new ArrayList<>();
    for (int i = 0; i < joint.rows(); i++) {
      sources.add(new BitSet());
      for (int j = 0; j < joint.rows(); j++) {
        sources.get(i).set(j, i == j || !joint.get(i, j).isZero());
      }
    }
    for (int through = 0; through < sources.size(); through++) {
      for (BitSet own : sources) {
        if (own.get(through)) {
          own.or(sources.get(through));
        }
      }
    }
    return sources;
  }

  /**
   * About the highest angular frequency that the states or the forces have under any of some values
   * of the parameters. It is infinite if those do not settle it.
   */
  public double fastestSwing(double[][] values) {
    Matrix joint = joint();
    Real square = Real.ZERO;
    for (int i = 0; i < joint.rows(); i++) {
      for (int j = 0; j < i; j++) {
        square = square.plus(joint.get(i, j).times(joint.get(j, i)).negate().max(Real.ZERO));
      }
    }
    return greatest(square.sqrt(), values);
  }

  /**
   * The same for the sum of the rates of decay of the forces, and of the states that have a
   * diffusion.
   */
  public double fastestDecay(double[][] values) {
    Matrix joint = joint();
    return greatest(
        IntStream.range(0, joint.rows())
            .filter(i -> i >= states.size() || !diffusions.get(i).isZero())
            .mapToObj(i -> joint.get(i, i).negate().max(Real.ZERO))
            .reduce(Real.ZERO, Real::plus),
        values);
  }

  private double greatest(Real rate, double[][] values) {
    if (!tracer.usesOnly(rate, parameters)) {
      return Double.POSITIVE_INFINITY;
    }
    Evaluator evaluator = new Evaluator(tracer);
    return Arrays.stream(values)
        .mapToDouble(each -> evaluator.set(parameters, each).of(rate))
        .max()
        .orElse(0);
  }

  /** The coefficients of the states' equations, and then of the forces' own. */
  private Matrix joint() {
    List<Matrix> blocks = new ArrayList<>(List.of(Matrix.identity(states.size())));
    List<Real> variables = new ArrayList<>(states);
    List<Real> images = new ArrayList<>();
    for (Force force : model.forces()) {
      List<Real> own = tracer.variables(force.prior().output().size());
      blocks.add(force.prior().feedback());
      variables.addAll(own);
      images.add(Matrix.dot(force.prior().output(), own));
      images.add(force.prior().slope().map(row -> Matrix.dot(row, own)).orElse(Real.ZERO));
    }
    Matrix upper = tracer.jacobian(tracer.substitute(derivatives, forces, images), variables);
    Matrix lower = Matrix.blockDiagonal(blocks);
    return Matrix.of(
        lower.rows(), lower.rows(), (i, j) -> (i < states.size() ? upper : lower).get(i, j));
  }

  /** The states that a diffusion or a force's noise can reach. */
  public BitSet noisy() {
    List<Real> reached = new ArrayList<>();
    model.forces().stream()
        .filter(force -> force.prior().diffusion().columns() > 0)
        .forEach(force -> reached.addAll(symbols(force)));
    BitSet noisy = new BitSet();
    for (int before = -1; before < noisy.cardinality(); ) {
      before = noisy.cardinality();
      for (int i = noisy.nextClearBit(0); i < states.size(); i = noisy.nextClearBit(i + 1)) {
        if (!diffusions.get(i).isZero() || tracer.uses(List.of(derivatives.get(i)), reached)) {
          noisy.set(i);
          reached.add(states.get(i));
        }
      }
    }
    return noisy;
  }

  private Optional<String> nonlinear(int state) {
    return fault(
        Degree.of(tracer, derivatives.get(state), unknowns) > 1,
        state,
        "has an equation that is not linear in the states and forces");
  }

  private Optional<String> unsteady(int state) {
    return fault(
        tracer.uses(slopes(state), signals),
        state,
        "has an equation whose coefficients change with the time, or with an input that is not held");
  }

  private Optional<String> multiplicative(int state) {
    return fault(
        tracer.uses(List.of(diffusions.get(state)), unknowns),
        state,
        "has a diffusion that depends on a state or a force");
  }

  private Optional<String> irregular(int state) {
    Real own = diffusions.get(state);
    return fault(
            tracer.uses(List.of(own), signals),
            state,
            "has a diffusion that changes with the time, or with an input that is not held")
        .or(
            () ->
                fault(
                    !own.isZero() && model.states().get(state).bijector() != null,
                    state,
                    "has both a diffusion and limits"));
  }

  /** A cut step has the innovations of a whole one, so noise must reach no further in it. */
  private Optional<String> mixes(Action action, BitSet noisy) {
    List<Real> random = noisy.stream().mapToObj(states::get).toList();
    return action.changes().stream()
        .filter(
            change ->
                tracer.uses(List.of(change.value()), forces)
                    || Degree.of(tracer, change.value(), random)
                        > (random.contains(change.state()) ? 1 : 0))
        .findFirst()
        .map(
            change ->
                "%s: the event %s happens at an uncertain time, and reads a force, is not linear in a noisy state, or carries noise to a state that has none"
                    .formatted(action.place(), Cells.quote(action.name())));
  }

  private Optional<String> fault(boolean found, int index, String words) {
    State state = model.states().get(index);
    return found
        ? Optional.of(
            "%s: the state %s %s".formatted(state.place(), Cells.quote(state.name()), words))
        : Optional.empty();
  }

  private int degreeInTime(int state) {
    return Degree.of(tracer, derivatives.get(state), signals);
  }

  private List<Real> slopes(int state) {
    return tracer.gradient(derivatives.get(state), unknowns);
  }

  private IntStream indices() {
    return IntStream.range(0, states.size());
  }

  private static List<Real> symbols(Force force) {
    return List.of(force.symbol(), force.slope());
  }

  private static Optional<String> first(Stream<Optional<String>> obstacles) {
    return obstacles.flatMap(Optional::stream).findFirst();
  }

  private static void refuse(String obstacle) {
    throw new InputException(
        obstacle
            + ", so the transition for linear equations cannot take it. Remove inference.transition, and the engine will choose one.");
  }
}
