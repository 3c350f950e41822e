package org.latentforce.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.latentforce.error.InputException;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.expression.Op;
import org.latentforce.internal.expression.Tracer;
import org.latentforce.internal.model.MoveKind;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Force;
import org.latentforce.internal.model.SymbolicModel.Initial;
import org.latentforce.internal.model.SymbolicModel.Input;
import org.latentforce.internal.model.SymbolicModel.State;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Support;
import org.latentforce.spi.Transition;

/**
 * A model's joint state, which stacks its states and then each force's, with the formulas that
 * start and advance it. Formulas use the model's symbols for the parameters, the time and the
 * inputs; in a step these are the time and the inputs at its start.
 */
public final class JointSystem {

  private final Tracer tracer;
  private final SymbolicModel model;
  private final ParameterSpace parameters;
  private final JointState parts;
  private final List<Real> state;
  private final Real size;
  private final List<Real> inputs;
  private final List<Real> inputsAtEnd;
  private final List<Real> forceSymbols;
  private final Move initial;
  private final Move step;

  public JointSystem(SymbolicModel model, Transition transition) {
    this.model = model;
    tracer = new Tracer();
    size = Real.variable();
    forceSymbols = new ArrayList<>();
    parameters = new ParameterSpace(tracer, model);
    inputs = model.inputs().stream().map(Input::symbol).toList();
    inputsAtEnd = tracer.variables(inputs.size());
    model.forces().forEach(force -> forceSymbols.add(force.symbol()));
    model.forces().forEach(force -> forceSymbols.add(force.slope()));
    parts =
        new JointState(
            model.states().stream().map(State::symbol).toList(),
            model.forces().stream()
                .map(force -> tracer.variables(force.prior().output().size()))
                .toList());
    state = stack(parts);
    initial = start(false);
    SymbolicStep crossing = new SymbolicStep();
    List<Real> next = stack(transition.advance(crossing));
    if (next.size() != state.size()) {
      throw new InputException(
          "the transition gave "
              + next.size()
              + " values for a joint state of "
              + state.size()
              + ". Choose another with inference.transition.");
    }
    List<Real> noise = List.copyOf(crossing.innovations);
    step = new Move(next, noise, Move.logStandardNormal(noise).plus(logInRange(next)));
  }

  private JointSystem(JointSystem original) {
    tracer = new Tracer(original.tracer);
    model = original.model;
    parameters = original.parameters;
    parts = original.parts;
    state = original.state;
    size = original.size;
    inputs = original.inputs;
    inputsAtEnd = original.inputsAtEnd;
    forceSymbols = original.forceSymbols;
    initial = original.initial;
    step = original.step;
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
    return size;
  }

  /** The variables for the inputs at a node, or at a step's start. */
  public List<Real> inputs() {
    return inputs;
  }

  /** The variables for the inputs at a step's end. */
  public List<Real> inputsAtEnd() {
    return inputsAtEnd;
  }

  /**
   * The first node of a series. Its noise is standard normal, except for a state whose distribution
   * has no map from a normal: there the move's density makes up the difference.
   */
  public Move initial() {
    return initial;
  }

  /** One step, on standard normal innovations. Leaving a bijector's range has no probability. */
  public Move step() {
    return step;
  }

  public Move move(MoveKind kind) {
    return switch (kind) {
      case START -> initial;
      case FLOW -> step;
    };
  }

  /** The first node, with noise that stands for the drawn states' own free values. */
  Move directInitial() {
    return start(true);
  }

  /** The model's formulas at a node, rewritten on the joint state. */
  public List<Real> atNode(List<Real> formulas) {
    return withForces(formulas, parts.forces());
  }

  /** The limits that a component of the joint state must stay within. */
  Bounds bounds(int component) {
    Bijector bijector =
        component < model.states().size() ? model.states().get(component).bijector() : null;
    return new Bounds(bijector == null ? Support.REAL : bijector.range(), bijector);
  }

  private List<Real> withForces(List<Real> formulas, List<List<Real>> forces) {
    List<Real> values = new ArrayList<>();
    List<Real> slopes = new ArrayList<>();
    for (int j = 0; j < forces.size(); j++) {
      ForcePrior prior = model.forces().get(j).prior();
      List<Real> own = forces.get(j);
      values.add(Matrix.dot(prior.output(), own));
      slopes.add(prior.slope().map(row -> Matrix.dot(row, own)).orElse(Real.ZERO));
    }
    values.addAll(slopes);
    return tracer.substitute(formulas, forceSymbols, values);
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
        states.add(((Initial.Fixed) each.initial()).value());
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
    forceSymbols.forEach(symbol -> evaluator.set(symbol, 0));
    inputs.forEach(symbol -> evaluator.set(symbol, 1));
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

  private final class SymbolicStep implements Step {
    private final List<Real> innovations = new ArrayList<>();

    @Override
    public Real size() {
      return size;
    }

    @Override
    public JointState start() {
      return parts;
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
      List<Real> from = new ArrayList<>(parts.states());
      List<Real> to = new ArrayList<>(states);
      from.addAll(forceSymbols);
      to.addAll(forces);
      to.addAll(slopes);
      from.add(model.time());
      to.add(model.time().plus(elapsed));
      for (int i = 0; i < inputs.size(); i++) {
        from.add(inputs.get(i));
        to.add(
            inputs
                .get(i)
                .plus(inputsAtEnd.get(i).minus(inputs.get(i)).times(elapsed.dividedBy(size))));
      }
      return tracer.substitute(model.states().stream().map(State::derivative).toList(), from, to);
    }

    @Override
    public List<Real> diffusion() {
      return atNode(model.states().stream().map(State::diffusion).toList());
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
  }
}
