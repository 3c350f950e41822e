package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Lists;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Angle;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Force;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** A series begins, with a draw of the joint state from its initial distribution. */
final class StartMove implements MoveKind {
  private final Symbols symbols;
  private final Tracer tracer;
  private final SymbolicModel model;
  private final ParameterSpace parameters;
  private final List<Real> forceStates = new ArrayList<>();
  private final List<Optional<Real>> exactEffects = new ArrayList<>();
  private final Move move;

  /** With {@code direct}, a drawn state's noise stands for its own free value. */
  StartMove(Symbols symbols, ParameterSpace parameters, boolean direct) {
    this.symbols = symbols;
    this.parameters = parameters;
    tracer = symbols.tracer();
    model = symbols.model();
    List<Real> noise = new ArrayList<>();
    List<List<Real>> forces = new ArrayList<>();
    for (Force force : model.forces()) {
      Matrix root = force.prior().initial();
      List<Real> own = tracer.variables(root.columns());
      noise.addAll(own);
      forces.add(root.times(own));
    }
    forces.forEach(forceStates::addAll);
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
        states.addAll(
            tracer.substitute(
                List.of(((Initial.Fixed) each.initial()).value()),
                symbols.parts().states().subList(0, states.size()),
                states));
      }
    }
    Move effects = effects();
    List<Real> all =
        tracer.substitute(
            tracer.substitute(
                Lists.join(
                    states,
                    forceStates,
                    model.effectSymbols(),
                    List.of(density.plus(effects.logDensity()))),
                symbols.forces(),
                symbols.forces(forces)),
            model.effectSymbols(),
            effects.next());
    List<Real> next = all.subList(0, all.size() - 1);
    move =
        new Move(
            next,
            Lists.join(noise, effects.noise()),
            all.get(all.size() - 1).plus(symbols.logInRange(next)));
  }

  @Override
  public Move move() {
    return move;
  }

  @Override
  public Move onStates(JointSystem system) {
    return StateNoise.invert(
        system,
        new StartMove(system.symbols(), parameters, true).move,
        component -> component < model.states().size() || component >= system.moving());
  }

  @Override
  public void probe(JointSystem system, Probe probe) {
    probe.at(0);
    for (Force force : model.forces()) {
      probe.entry("the prior of", "forces", force.name(), probed(force.prior()));
    }
    for (State state : model.states()) {
      Bijector bijector = state.bijector();
      probe.entry(
          "the start of",
          "states",
          state.name(),
          List.of(
              state.initial() instanceof Initial.Drawn drawn
                  ? drawn.distribution().logDensity(state.symbol())
                  : ((Initial.Fixed) state.initial()).value(),
              bijector == null ? Real.ZERO : bijector.forward(Real.of(Probe.SOMEWHERE))));
    }
  }

  /** Variances stand for the square roots, which a plugin may choose in many ways. */
  private static List<Real> probed(ForcePrior prior) {
    List<Real> formulas = new ArrayList<>(prior.output());
    Matrix feedback = prior.feedback();
    List<Matrix> roots = List.of(prior.diffusion(), prior.initial());
    for (int i = 0; i < feedback.rows(); i++) {
      formulas.addAll(feedback.row(i));
      for (Matrix root : roots) {
        formulas.add(Matrix.dot(root.row(i), root.row(i)));
      }
    }
    return formulas;
  }

  /** The forces' own states, in the move's noise and the effects' symbols. */
  List<Real> forceStates() {
    return forceStates;
  }

  /**
   * An effect in the move's noise and the earlier effects' symbols, if its prior is a map from a
   * normal.
   */
  Optional<Real> exactEffect(int index) {
    return exactEffects.get(index);
  }

  /** Its density is still in the effects' symbols. */
  private Move effects() {
    List<Real> noise = tracer.variables(model.effects().size());
    List<Real> scores = correlationRoot().times(noise);
    List<Real> values = new ArrayList<>();
    Real density = Real.ZERO;
    for (int i = 0; i < noise.size(); i++) {
      Parameter own = model.effects().get(i).parameter();
      Optional<Real> exact =
          own.truncated() ? Optional.empty() : own.prior().fromNormal(scores.get(i));
      exactEffects.add(exact);
      Move one =
          exact.isPresent()
              ? new Move(
                  List.of(exact.get()), List.of(), Move.logStandardNormal(noise.subList(i, i + 1)))
              : freed(own, noise.get(i));
      values.addAll(tracer.substitute(one.next(), model.effectSymbols().subList(0, i), values));
      density = density.plus(one.logDensity());
    }
    return new Move(values, noise, density);
  }

  /** Correlations that no normal can have give no value. */
  private Matrix correlationRoot() {
    List<Effect> effects = model.effects();
    Matrix root =
        Matrix.of(
                effects.size(),
                effects.size(),
                (i, j) ->
                    i == j
                        ? Real.ONE
                        : effects
                            .get(Math.max(i, j))
                            .correlations()
                            .getOrDefault(effects.get(Math.min(i, j)).name(), Real.ZERO))
            .cholesky();
    return Matrix.of(
        root.rows(),
        root.rows(),
        (i, j) ->
            i == j
                ? root.get(i, i).ifPositive(root.get(i, i), Real.of(Double.NaN))
                : root.get(i, j));
  }

  /** The guide takes noise for standard normal, so it is placed where the effect's own prior is. */
  private Move freed(Parameter effect, Real normal) {
    Bounds bounds = new Bounds(effect.support(), effect.bijector());
    UnaryOperator<Real> logDensity =
        free -> effect.prior().logDensity(bounds.value(free)).plus(bounds.logSlope(tracer, free));
    Angle turned = model.turned().get(effect.name());
    Bulk bulk =
        turned != null
            ? Bulk.ofTurn(tracer, turned, bounds)
            : Bulk.of(
                tracer, logDensity, spread(effect.prior(), bounds), effect.bijector() != null);
    Real free = normal.times(bulk.scale()).plus(bulk.centre());
    Real kept =
        effect.truncated()
            ? Truncation.logMass(tracer, effect.prior(), effect.support()).orElseThrow()
            : Real.ZERO;
    return new Move(
        List.of(bounds.value(free)),
        List.of(normal),
        logDensity.apply(free).plus(bulk.scale().log()).plus(Move.HALF_LOG_TWO_PI).minus(kept));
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
    symbols.inputs().forEach(symbol -> evaluator.set(symbol, 1));
    model.effectSymbols().forEach(symbol -> evaluator.set(symbol, 1));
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
}
