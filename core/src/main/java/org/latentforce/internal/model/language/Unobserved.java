package org.latentforce.internal.model.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.language.tree.Entry;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Effect;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;

/** Finds the states, forces and parameters on which no observation depends, however indirectly. */
final class Unobserved {
  private static final int MOST_NAMED = 10;

  private final SymbolicModel model;
  private final Tracer tracer = new Tracer();

  /** For each symbol, the formulas on which its value depends. */
  private final Map<Integer, List<Real>> sources = new HashMap<>();

  private final Set<Integer> reached = new HashSet<>();

  Unobserved(SymbolicModel model) {
    this.model = model;
    model.allParameters().forEach(this::prior);
    for (Effect effect : model.effects()) {
      for (Effect other : model.effects()) {
        Real correlation = effect.correlations().get(other.name());
        if (correlation != null) {
          link(effect.symbol(), other.symbol(), correlation);
          link(other.symbol(), effect.symbol(), correlation);
        }
      }
    }
    model.forces().forEach(this::force);
    for (SymbolicModel.State state : model.states()) {
      link(
          state.symbol(),
          state.derivative(),
          state.diffusion(),
          state.initial() instanceof SymbolicModel.Initial.Drawn drawn
              ? drawn.distribution().logDensity(state.symbol())
              : ((SymbolicModel.Initial.Fixed) state.initial()).value());
    }
    for (Action action : model.actions()) {
      action.changes().forEach(change -> link(change.state(), change.value(), action.delay()));
    }
    model.totals().forEach(total -> link(total.symbol(), total.value()));
    List<Real> open =
        model.observations().stream().flatMap(each -> each.arguments().stream()).toList();
    while (!open.isEmpty()) {
      open =
          Arrays.stream(tracer.graph().reachable(tracer.nodes(open)))
              .filter(reached::add)
              .boxed()
              .flatMap(node -> sources.getOrDefault(node, List.of()).stream())
              .toList();
    }
  }

  /**
   * One warning that names them all, if there are any.
   *
   * @param used whether a formula uses a name. A force or a parameter that none does has its own
   *     warning
   */
  Optional<String> warning(Predicate<String> used) {
    Map<String, String> places = new LinkedHashMap<>();
    model.allParameters().stream()
        .filter(each -> used.test(each.name()) && misses(each.symbol()))
        .forEach(each -> places.put(each.name(), each.place()));
    model.forces().stream()
        .filter(each -> used.test(each.name()) && misses(each.symbol()))
        .forEach(each -> places.put(each.name(), each.place()));
    model.declaredStates().stream()
        .filter(each -> misses(each.symbol()))
        .forEach(each -> places.put(each.name(), each.place()));
    return places.values().stream()
        .findFirst()
        .map(
            place ->
                "%s: no observation depends on %s%s, so the data informs %s only through what drives %s. If that is not meant, look for a missing term."
                    .formatted(
                        place,
                        places.keySet().stream()
                            .limit(MOST_NAMED)
                            .map(Entry::quote)
                            .collect(Collectors.joining(", ")),
                        places.size() > MOST_NAMED
                            ? " and " + (places.size() - MOST_NAMED) + " more"
                            : "",
                        places.size() > 1 ? "them" : "it",
                        places.size() > 1 ? "them" : "it"));
  }

  /** Whether no observation depends on a symbol or a formula. */
  boolean misses(Real formula) {
    return !reached.contains(tracer.node(formula));
  }

  private void prior(SymbolicModel.Parameter each) {
    link(
        each.symbol(),
        each.prior().logDensity(each.symbol()),
        each.support().lower(),
        each.support().upper());
  }

  private void force(SymbolicModel.Force force) {
    link(force.slope(), force.symbol());
    link(force.symbol(), formulas(force.prior()).toArray(Real[]::new));
  }

  /** All that a force's prior is made of. */
  static Stream<Real> formulas(ForcePrior prior) {
    return Stream.concat(
        prior.output().stream(),
        Stream.of(prior.feedback(), prior.diffusion(), prior.initial())
            .flatMap(matrix -> IntStream.range(0, matrix.rows()).mapToObj(matrix::row))
            .flatMap(List::stream));
  }

  private void link(Real symbol, Real... formulas) {
    sources
        .computeIfAbsent(tracer.node(symbol), key -> new ArrayList<>())
        .addAll(List.of(formulas));
  }
}
