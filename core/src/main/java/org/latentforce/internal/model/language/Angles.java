package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Angle;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.Quantity;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Turns;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Finds the parameters that lie on a circle: those whose prior covers one turn, and to which a turn
 * can be added without changing the probability of any data.
 */
final class Angles {

  /** A density that is the same at this many points is level. */
  private static final int POINTS = 16;

  private final SymbolicModel model;
  private final Parameter angle;
  private final double turn;
  private final Periodicity change;

  private Angles(SymbolicModel model, Context context, Parameter angle, double turn) {
    this.model = model;
    this.angle = angle;
    this.turn = turn;
    change = new Periodicity(context);
  }

  /** The model in which each such parameter has the turn that was chosen for it. */
  static SymbolicModel wound(SymbolicModel written, Unobserved links, Context context) {
    if (context.rules().edition().isBefore(Edition.THIRD)) {
      return written;
    }
    Map<Real, Angle> priors = new HashMap<>();
    SymbolicModel model = written;
    for (Parameter each : written.allParameters()) {
      // What no data depend on has any period, so only its prior can say that it is an angle.
      OptionalDouble turn =
          links.misses(each.symbol()) && each.prior().period().isEmpty()
              ? OptionalDouble.empty()
              : turnOf(each);
      Angles angles = new Angles(model, context, each, turn.orElse(Double.NaN));
      Optional<SymbolicModel> circular = turn.isPresent() ? angles.onCircle() : Optional.empty();
      if (circular.isPresent()) {
        model = circular.get();
        Turns turns = Turns.read(context.derived(ModelSource.TURNS, Turns.WRITTEN::bytes));
        Real middle =
            !turns.has(each.name())
                ? Angle.middleOf(each.prior())
                : written.parameters().contains(each)
                    ? Real.of(turns.middle(each.name(), ""))
                    : Real.variable();
        priors.put(
            each.symbol(),
            new Angle(each.prior(), turn.getAsDouble(), middle, turns, angles.gains()));
      }
    }
    return priors.isEmpty()
        ? written
        : model.changed(
            each ->
                priors.containsKey(each.symbol())
                    ? under(priors.get(each.symbol()), each, context)
                    : each,
            UnaryOperator.identity());
  }

  private static Parameter under(Angle prior, Parameter old, Context context) {
    boolean named =
        context
            .declaration(old.name())
            .filter(Entry::isBlock)
            .flatMap(entry -> entry.find("bijector"))
            .isPresent();
    return new Parameter(
        old.name(),
        old.symbol(),
        prior,
        context.fold(prior.support()),
        false,
        named ? old.bijector() : new NormalScore(),
        old.start(),
        false,
        old.place());
  }

  /** The length of its prior's support, if that could be one turn. */
  private static OptionalDouble turnOf(Parameter own) {
    Support support = own.support();
    if (own.truncated() || !support.boundedBelow() || !support.boundedAbove()) {
      return OptionalDouble.empty();
    }
    if (own.prior().period().isPresent()) {
      return own.prior().period();
    }
    double lower = support.lower().constant().orElse(Double.NaN);
    double width = support.upper().constant().orElse(Double.NaN) - lower;
    Real density = own.prior().logDensity(own.symbol());
    Evaluator evaluator = new Evaluator(new Tracer());
    double[] heights =
        IntStream.range(0, POINTS)
            .mapToDouble(
                i -> evaluator.set(own.symbol(), lower + (i + 0.5) * width / POINTS).of(density))
            .distinct()
            .toArray();
    return heights.length == 1 && Double.isFinite(heights[0] + width)
        ? OptionalDouble.of(width)
        : OptionalDouble.empty();
  }

  /** The model with definitions that mean the same in every turn, if all else does. */
  private Optional<SymbolicModel> onCircle() {
    change.grow(angle.symbol(), turn);
    return Optional.of(model)
        .filter(any -> priorsFollow() && statesFollow() && restIsKept())
        .map(any -> model.changed(UnaryOperator.identity(), this::reported))
        .filter(
            own ->
                Stream.concat(own.scalars().stream(), own.paths().stream())
                    .map(Quantity::value)
                    .allMatch(change::growsSteadily));
  }

  /** What a turn adds to each quantity that it changes by a constant, once it is on the circle. */
  private Map<String, Double> gains() {
    return Stream.concat(model.scalars().stream(), model.paths().stream())
        .filter(each -> Math.abs(change.growth(each.value())) > 0)
        .collect(
            Collectors.toMap(
                Quantity::name, each -> change.growth(each.value()), (one, same) -> one));
  }

  /** A definition that is linear in the angle goes round with it. Any other reads it as written. */
  private Quantity reported(Quantity quantity) {
    if (change.growsSteadily(quantity.value())) {
      return quantity;
    }
    Real symbol = angle.symbol();
    Real written =
        symbol.minus(symbol.minus(angle.support().lower()).dividedBy(turn).floor().times(turn));
    return new Quantity(
        quantity.name(),
        quantity.kind(),
        Replacement.in(quantity.value(), part -> part.equals(symbol) ? written : part));
  }

  /** A parameter that is drawn around the angle goes round with it. */
  private boolean priorsFollow() {
    List<Parameter> others = new ArrayList<>(model.allParameters());
    others.remove(angle);
    for (Parameter each : others) {
      if (!follows(each.symbol(), each.prior(), each.support())) {
        change.grow(each.symbol(), turn);
      }
    }
    // Normal scores depend on where the seam is.
    return others.stream().allMatch(each -> follows(each.symbol(), each.prior(), each.support()))
        && model.effects().stream()
            .allMatch(
                effect ->
                    effect.correlations().isEmpty()
                        || (!effect.name().equals(angle.name())
                            && !effect.correlations().containsKey(angle.name())
                            && effect.correlations().values().stream().allMatch(change::keeps)));
  }

  /** Whether something that is drawn has the probability that it had. */
  private boolean follows(Real symbol, Distribution distribution, Support support) {
    return change.keeps(distribution.logDensity(symbol))
        && (!support.boundedBelow() || change.growsAlike(support.lower(), symbol))
        && (!support.boundedAbove() || change.growsAlike(support.upper(), symbol));
  }

  /** So does a state that starts from it. */
  private boolean statesFollow() {
    for (State state : model.states()) {
      if (state.initial() instanceof Initial.Fixed fixed) {
        change.grow(state.symbol(), change.growth(fixed.value()));
      } else if (!startFollows(state)) {
        change.grow(state.symbol(), turn);
      }
    }
    return model.states().stream()
        .allMatch(
            state ->
                startFollows(state)
                    && change.keeps(state.derivative())
                    && state.noise().terms().values().stream().allMatch(change::keeps)
                    && (state.bijector() == null || change.keeps(state.symbol())));
  }

  private boolean startFollows(State state) {
    return state.initial() instanceof Initial.Drawn drawn
        ? follows(state.symbol(), drawn.distribution(), drawn.distribution().support())
        : !Double.isNaN(change.growth(state.symbol()));
  }

  private boolean restIsKept() {
    return model.forces().stream()
            .flatMap(force -> Unobserved.formulas(force.prior()))
            .allMatch(change::keeps)
        && model.actions().stream().allMatch(this::isKept)
        && model.observations().stream().allMatch(this::isKept);
  }

  private boolean isKept(Action action) {
    return change.keeps(action.delay())
        && action.lengths().values().stream().allMatch(change::keeps)
        && action.changes().stream()
            .allMatch(each -> change.growsAlike(each.state(), each.value()));
  }

  private boolean isKept(Observation observation) {
    Map<Real, Real> arguments =
        IntStream.range(0, observation.slots().size())
            .boxed()
            .collect(Collectors.toMap(observation.slots()::get, observation.arguments()::get));
    Distribution distribution = observation.distribution();
    Support support = distribution.period().isPresent() ? Support.REAL : distribution.support();
    return Stream.of(distribution.logDensity(Real.variable()), support.lower(), support.upper())
        .map(formula -> Replacement.in(formula, slot -> arguments.getOrDefault(slot, slot)))
        .allMatch(change::keeps);
  }
}
