package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latentforce.internal.model.components.Component;
import org.latentforce.internal.model.components.Kind;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.language.tree.Limits;
import org.latentforce.internal.model.language.tree.Parser;
import org.latentforce.internal.model.symbolic.Edition;
import org.latentforce.internal.model.symbolic.Noise;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** The states in first-order form, from their own equations and from plugins' dynamics. */
final class StateSection {
  private static final List<String> KEYS =
      List.of("derivative", "initial", "order", "diffusion", "bijector");

  /** The agenda's name for every plugin's equations. No model can declare it. */
  private static final String DYNAMICS = "(dynamics)";

  private final Context context;
  private final Bijectors bijectors;
  private final Map<String, Declared> states = new LinkedHashMap<>();

  /** The derivatives that plugins give, by the name of the first-order state. */
  private final Map<String, Real> supplied = new HashMap<>();

  /** The highest derivative of each declared state. */
  private final Map<String, Real> highest = new HashMap<>();

  /** What events that last add to each first-order state's derivative, by its name. */
  private final Map<String, Real> inflows;

  private record Declared(Entry entry, List<Term> initial) {
    int order() {
      return initial.size();
    }

    String name(int derivative) {
      return entry.name() + "'".repeat(derivative);
    }
  }

  StateSection(
      Entry root, Context context, Bijectors bijectors, Agenda agenda, Map<String, Real> inflows) {
    this.inflows = inflows;
    this.context = context;
    this.bijectors = bijectors;
    Optional<Entry> dynamics = root.find("dynamics");
    dynamics.ifPresent(
        entry -> agenda.add(DYNAMICS, entry, () -> entry.items().forEach(this::supply)));
    for (Entry entry : root.section("states").children()) {
      Declared state = declare(entry);
      // The highest derivative is a name too, unless noise leaves it without a value.
      boolean named = entry.find("diffusion").isEmpty();
      String name = named ? state.name(state.order()) : entry.key();
      Consumer<Real> keep =
          own -> {
            Real real = own.plus(inflows.getOrDefault(state.name(state.order() - 1), Real.ZERO));
            highest.put(entry.name(), named ? context.define(name, real, Level.STATE) : real);
          };
      entry
          .find("derivative")
          .ifPresentOrElse(
              derivative ->
                  agenda.add(
                      name,
                      derivative,
                      () ->
                          keep.accept(new Scope(context, Level.STATE).finite(Term.of(derivative)))),
              () ->
                  agenda.add(name, entry, List.of(DYNAMICS), () -> keep.accept(fromPlugin(state))));
    }
  }

  /**
   * The first-order states, once the agenda has run.
   *
   * @param guided whether the fit has a guide, without which a step needs a density
   */
  List<State> states(boolean guided) {
    Noise.Bounding bounding =
        context.rules().edition().isBefore(Edition.THIRD)
            ? Noise.Bounding.NONE
            : guided ? Noise.Bounding.ALL : Noise.Bounding.ROOTS;
    List<State> all = new ArrayList<>();
    for (Declared state : states.values()) {
      Entry entry = state.entry();
      for (int i = 0; i < state.order(); i++) {
        boolean last = i == state.order() - 1;
        Real derivative =
            last
                ? Objects.requireNonNull(highest.get(entry.name()))
                : supplied
                    .getOrDefault(state.name(i), symbol(state.name(i + 1)))
                    .plus(inflows.getOrDefault(state.name(i), Real.ZERO));
        Noise noise =
            entry
                .find("diffusion")
                .filter(any -> last)
                .map(written -> noise(written, bounding))
                .orElse(Noise.NONE);
        Bijector bijector =
            i == 0 ? entry.find("bijector").map(bijectors::read).orElse(null) : null;
        all.add(
            new State(
                state.name(i),
                symbol(state.name(i)),
                derivative,
                noise,
                initial(state.initial().get(i), bijector),
                bijector,
                entry.place()));
      }
    }
    LoneNoises.doubt(
        all,
        state ->
            context.declaration(state.name().replace("'", "")).orElseThrow().section("diffusion"),
        context.rules());
    return List.copyOf(all);
  }

  /** One formula is the coefficient of the state's own process. An object names its processes. */
  private Noise noise(Entry diffusion, Noise.Bounding bounding) {
    boolean named = diffusion.isBlock() && !isCall(diffusion);
    Map<String, Real> terms = new LinkedHashMap<>();
    for (Entry term : named ? diffusion.children() : List.of(diffusion)) {
      if (named && !Parser.isName(term.name())) {
        throw term.fault(
            "is not a valid name for a noise",
            "Use letters, digits and underscores, and start with a letter.");
      }
      Real coefficient = new Scope(context, Level.STATE).finite(Term.of(term));
      if (!coefficient.isZero()) {
        terms.put(named ? term.name() : Noise.OWN, coefficient);
      }
    }
    return new Noise(terms, bounding);
  }

  /**
   * An object with a type calls a function. Keys that are laid over a formula leave it as the type.
   */
  private boolean isCall(Entry diffusion) {
    Optional<String> function =
        diffusion.find("type").map(type -> type.text().replaceFirst("(?s)\\(.*", "").strip());
    if (function.isPresent() && context.registry().find(Kind.FUNCTION, function.get()).isEmpty()) {
      throw diffusion.fault(
          "is both one formula and an object of named noises",
          "Give each of its noises a name other than 'type', as in diffusion { own = s, luck = c }.");
    }
    return function.isPresent();
  }

  private Declared declare(Entry entry) {
    Entry initial =
        entry
            .allowing(KEYS)
            .require(
                "initial",
                "Give its value at the start, as a number, a formula or a distribution.");
    Declared state = new Declared(entry, Term.of(initial).items());
    // A plugin's equations fix the order themselves, and are checked against it later.
    int implied =
        entry.find("derivative").isPresent()
            ? 1
            : Math.max(1, Math.min(state.order(), Limits.STATE_ORDER));
    requireOrder(
        state,
        entry
            .find("order")
            .map(order -> order.whole(1, Limits.STATE_ORDER))
            .orElse((long) implied));
    for (int i = 0; i < state.order(); i++) {
      context.define(state.name(i), Real.variable(), Level.STATE);
    }
    states.put(entry.name(), state);
    return state;
  }

  private static void requireOrder(Declared state, long order) {
    if (state.order() != order) {
      throw state
          .entry()
          .section("initial")
          .fault(
              "has "
                  + state.order()
                  + (state.order() == 1 ? " value" : " values")
                  + ", but the state's order is "
                  + order,
              "List one for each derivative below the order, lowest first.");
    }
  }

  private void supply(Entry entry) {
    Term term = Term.of(entry);
    Dynamics dynamics = new Scope(context, Level.STATE).component(Kind.DYNAMICS, term).component();
    Component<Dynamics> plugin =
        Binder.find(context.registry(), Kind.DYNAMICS, Invocation.of(term, Kind.DYNAMICS));
    List<String> names = Binder.run(plugin, entry, () -> List.copyOf(dynamics.states()));
    Map<String, Long> orders =
        names.stream()
            .collect(
                Collectors.groupingBy(
                    name -> name.replace("'", ""), LinkedHashMap::new, Collectors.counting()));
    orders.forEach(
        (name, order) -> {
          Declared state = states.get(name);
          if (state == null) {
            throw entry.error(
                "the state " + Entry.quote(name) + " of " + plugin.name() + " has no initial value",
                "Add states." + name + ".initial.");
          }
          if (state.entry().find("derivative").isPresent()
              || supplied.containsKey(name)
              || names.indexOf(name) != names.lastIndexOf(name)) {
            throw state
                .entry()
                .fault(
                    "has two equations, one of them from " + plugin.name(),
                    "Remove one, or rename one of the states.");
          }
          requireOrder(state, order);
          if (!IntStream.range(0, state.order()).mapToObj(state::name).allMatch(names::contains)) {
            throw entry.error(
                plugin.name() + " skips a derivative of " + name, "Tell the plugin's author.");
          }
        });
    List<Real> symbols = names.stream().map(this::symbol).toList();
    List<Real> derivatives =
        Binder.run(plugin, entry, () -> List.copyOf(dynamics.derivatives(symbols, context.time())));
    if (derivatives.size() != names.size()) {
      throw entry.error(
          plugin.name()
              + " gives "
              + derivatives.size()
              + " derivatives for "
              + names.size()
              + " states",
          "Tell the plugin's author.");
    }
    for (int i = 0; i < names.size(); i++) {
      supplied.put(names.get(i), derivatives.get(i));
    }
  }

  private Real fromPlugin(Declared state) {
    Real derivative = supplied.get(state.name(state.order() - 1));
    if (derivative == null) {
      throw state
          .entry()
          .fault("has no 'derivative'", "Give it one, or name dynamics that have this state.");
    }
    return derivative;
  }

  private Initial initial(Term term, @Nullable Bijector path) {
    Scope scope = new Scope(context, Level.SIGNAL);
    if (scope.isDistribution(term)) {
      Distribution distribution = scope.component(Kind.DISTRIBUTION, term).component();
      Support support = context.fold(distribution.support());
      if (support.integer()) {
        throw term.entry()
            .fault("is discrete, but a state is continuous", "Choose a continuous distribution.");
      }
      return new Initial.Drawn(distribution, bijectors.freeing(support, Optional.empty()));
    }
    Real value = scope.finite(term);
    if (path != null && value.constant().isPresent()) {
      double start = value.constant().getAsDouble();
      Support range = context.fold(path.range());
      if (start <= range.lower().constant().orElse(Double.NaN)
          || start >= range.upper().constant().orElse(Double.NaN)) {
        throw term.entry()
            .fault(
                "is " + Binder.show(start) + ", which the state's bijector cannot reach",
                "Start strictly inside the bijector's range, or remove it.");
      }
    }
    return new Initial.Fixed(value);
  }

  private Real symbol(String name) {
    return context.value(name).real();
  }
}
