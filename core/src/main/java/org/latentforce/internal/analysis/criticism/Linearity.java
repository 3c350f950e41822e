package org.latentforce.internal.analysis.criticism;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Degree;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Initial;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.model.symbolic.SymbolicModel.State;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.internal.model.system.LinearEquations;
import org.latentforce.internal.model.table.Cells;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/** Decides from a model's formulas whether it is linear and Gaussian. */
final class Linearity {
  private Linearity() {}

  /** The first reason why it is not, with its place. */
  static Optional<String> obstacle(JointSystem system) {
    SymbolicModel model = system.model();
    if (!model.parameters().isEmpty() || !model.effects().isEmpty()) {
      Parameter first =
          model.parameters().isEmpty()
              ? model.effects().get(0).parameter()
              : model.parameters().get(0);
      return Optional.of(
          "%s: the parameter %s is uncertain".formatted(first.place(), Cells.quote(first.name())));
    }
    if (system.state().isEmpty()) {
      return Optional.of("the model has no force and no state");
    }
    LinearEquations equations = new LinearEquations(model);
    return Stream.of(
            model.states().stream()
                .map(state -> equations.obstacle(state).or(() -> obstacle(system, state))),
            model.actions().stream().map(action -> obstacle(system, action)),
            model.observations().stream().map(observation -> obstacle(system, observation)))
        .flatMap(each -> each)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> obstacle(JointSystem system, Action action) {
    return action.changes().stream()
        .filter(change -> degree(system, change.value()) > 1)
        .findFirst()
        .map(
            change ->
                "%s: the event %s is not linear in the states and forces"
                    .formatted(action.place(), Cells.quote(action.name())));
  }

  /** The indices of an observation's arguments that depend on the joint state. */
  static int[] varying(JointSystem system, Observation observation) {
    return IntStream.range(0, observation.slots().size())
        .filter(i -> degree(system, observation.arguments().get(i)) > 0)
        .toArray();
  }

  /** A formula's degree in the joint state and some further variables. */
  static int degree(JointSystem system, Real formula, Real... others) {
    List<Real> variables = new ArrayList<>(system.state());
    variables.addAll(List.of(others));
    return Degree.of(system.tracer(), system.atNode(List.of(formula)).get(0), variables);
  }

  private static Optional<String> obstacle(JointSystem system, State state) {
    Real normal = Real.variable();
    Optional<Real> initial =
        state.initial() instanceof Initial.Drawn drawn
            ? drawn.distribution().fromNormal(normal)
            : Optional.of(((Initial.Fixed) state.initial()).value());
    return initial.isPresent() && degree(system, initial.get(), normal) <= 1
        ? Optional.empty()
        : Optional.of(
            "%s: the state %s does not start from a normal distribution"
                .formatted(state.place(), Cells.quote(state.name())));
  }

  /** The log likelihood must be quadratic in one argument, and that linear in the joint state. */
  private static Optional<String> obstacle(JointSystem system, Observation observation) {
    int[] varying = varying(system, observation);
    if (varying.length == 0) {
      return Optional.empty();
    }
    Tracer tracer = system.tracer();
    Distribution distribution = observation.distribution();
    List<Real> slot = List.of(observation.slots().get(varying[0]));
    Support support = distribution.support();
    boolean gaussian =
        varying.length == 1
            && degree(system, observation.arguments().get(varying[0])) == 1
            && Degree.of(tracer, distribution.logDensity(Real.variable()), slot) == 2
            && !tracer.uses(List.of(support.lower(), support.upper()), slot);
    return gaussian
        ? Optional.empty()
        : Optional.of(
            "%s: the likelihood of %s is not Gaussian in the states and forces"
                .formatted(observation.place(), Cells.quote(observation.name())));
  }
}
