package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.symbolic.Total;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * The states that a model does not declare, but that its delays, totals and lasting events need.
 */
final class HiddenStates {
  private static final String DELAYED = "delayed";
  private static final String INTEGRAL = "integral";

  /** Each stage is a state, and the guide's work grows with the cube of their number. */
  private static final int MOST_STAGES = 50;

  private static final Argument<Real> VALUE = Argument.real("f", "a formula that varies in time");

  /** These give the two forms' arguments, and make nothing. */
  private static final Map<String, Factory<Real>> FORMS =
      Map.of(
          DELAYED,
              Factory.of(
                  DELAYED,
                  "",
                  List.of(
                      VALUE,
                      Argument.real("mean", "the mean delay"),
                      Argument.real("stages", "how many stages it has; more make it sharper"),
                      Argument.real("past", "the value of f before the start").orElse("none")),
                  given -> Real.ZERO),
          INTEGRAL,
              Factory.of(
                  INTEGRAL,
                  "",
                  List.of(VALUE, Argument.real("width", "the length of its window").orElse("none")),
                  given -> Real.ZERO));

  private final Context context;
  private final List<State> states = new ArrayList<>();
  private final Map<List<Integer>, Real> chains = new HashMap<>();
  private final Map<Real, Pasts.Delay> unstated = new LinkedHashMap<>();

  HiddenStates(Context context) {
    this.context = context;
  }

  List<State> states() {
    return List.copyOf(states);
  }

  /** Doubts the delays whose past is not stated, once the model is whole. */
  void doubtPasts(SymbolicModel model) {
    if (!unstated.isEmpty()) {
      Pasts pasts = new Pasts(model, context.rules());
      unstated.values().forEach(pasts::doubt);
    }
  }

  /** Whether a call is of one of its forms. A plugin's function of the same name wins. */
  boolean offers(String name) {
    return FORMS.containsKey(name) && context.registry().find(Kind.FUNCTION, name).isEmpty();
  }

  /** The value of a call that it offers. */
  Real call(Term term, Scope scope) {
    Invocation invocation = Invocation.of(term, Kind.FUNCTION);
    String name = invocation.call().name();
    Map<String, Term> given = invocation.match(Objects.requireNonNull(FORMS.get(name)));
    Function<String, Term> argument = key -> Objects.requireNonNull(given.get(key));
    scope.reach(Level.STATE, name, term.entry());
    Real value = new Scope(context, Level.STATE).finite(argument.apply("f"));
    return name.equals(DELAYED)
        ? delayed(value, argument.apply("mean"), argument.apply("stages"), argument.apply("past"))
        : integral(value, argument.apply("width"), term.entry(), scope);
  }

  void add(String what, Entry user, Real symbol, Real derivative, Real initial) {
    states.add(State.hidden(what + " in " + user.key(), symbol, derivative, initial, user.place()));
  }

  private Real delayed(Real value, Term meanTerm, Term stagesTerm, Term pastTerm) {
    Entry user = meanTerm.entry();
    Real mean = new Scope(context, Level.STATE).finite(meanTerm);
    if (mean.constant().orElse(1) <= 0) {
      throw user.error(
          "'mean' of delayed is " + Binder.show(mean.constant().orElseThrow()),
          "It must be above 0.");
    }
    double stages = new Scope(context, Level.CONSTANT).formula(stagesTerm).constant().orElse(0);
    if (stages != Math.rint(stages) || stages < 1 || stages > MOST_STAGES) {
      throw user.error(
          "'stages' of delayed is " + Binder.show(stages),
          "It must be a whole number from 1 to " + MOST_STAGES + ".");
    }
    context.domains().require(mean, Support.POSITIVE, "'mean' of delayed", user);
    boolean stated = pastTerm.part() != null;
    Real past = stated ? new Scope(context, Level.STATE).finite(pastTerm) : value;
    Real delayed =
        chains.computeIfAbsent(
            List.of(
                context.identity(value),
                context.identity(mean),
                (int) stages,
                context.identity(past)),
            key -> {
              Real last = value;
              for (int i = 0; i < stages; i++) {
                Real stage = Real.variable();
                add(
                    "the delay",
                    user,
                    stage,
                    last.minus(stage).times(Real.of(stages).dividedBy(mean)),
                    past);
                last = stage;
              }
              return last;
            });
    if (!stated) {
      unstated.putIfAbsent(delayed, new Pasts.Delay(delayed, value, user));
    }
    return delayed;
  }

  private Real integral(Real value, Term widthTerm, Entry user, Scope scope) {
    Map<List<Integer>, Total> totals =
        scope
            .totals()
            .orElseThrow(
                () ->
                    user.error(
                        "integral has no rows to count between",
                        "Write it in an observation itself, and outside any delay, as in poisson(integral(delayed(x, 5, 3)))."));
    Real width = widthTerm.part() == null ? null : scope.finite(widthTerm);
    if (width != null
        && !(context.usesOnly(width, scope.covariates().stream().map(Covariate::symbol).toList())
            && width.constant().orElse(1) > 0)) {
      throw user.error(
          "'width' of integral is not a known length of time",
          "Give a positive number or a column, which is not declared under inputs.");
    }
    return totals
        .computeIfAbsent(
            List.of(context.identity(value), width == null ? -1 : context.identity(width)),
            key -> {
              Real first = Real.variable();
              add("the integral", user, first, value, Real.ZERO);
              return new Total(Real.variable(), Real.variable(), List.of(first), width);
            })
        .symbol();
  }
}
