package org.latentforce.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.internal.expression.Evaluator;
import org.latentforce.internal.model.Action;
import org.latentforce.internal.model.SymbolicModel;
import org.latentforce.internal.model.SymbolicModel.Observation;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Real;

/** Finds the parameters that must be positive where they are used, but whose priors are not. */
public final class Signs {
  private Signs() {}

  /** A warning for each, with the first place that cannot take it. */
  public static List<String> warnings(JointSystem system) {
    SymbolicModel model = system.model();
    double[][] draws = system.parameters().priorDraws();
    double[] sizes = new double[model.parameters().size()];
    Arrays.setAll(
        sizes,
        i ->
            Spread.of(Arrays.stream(draws).mapToDouble(draw -> Math.abs(draw[i])).toArray())
                .centre());
    List<String> warnings = new ArrayList<>();
    Map<String, List<Real>> uses = Map.of();
    Evaluator evaluator = new Evaluator(system.tracer());
    for (int i = 0; i < sizes.length; i++) {
      int index = i;
      long negative = Arrays.stream(draws).filter(draw -> draw[index] < 0).count();
      if (negative == 0) {
        continue;
      }
      uses = uses.isEmpty() ? uses(system) : uses;
      SymbolicModel.Parameter parameter = model.parameters().get(i);
      for (Map.Entry<String, List<Real>> use : uses.entrySet()) {
        evaluator.set(system.parameters().symbols(), sizes);
        boolean positiveWorks = isDefined(evaluator.of(use.getValue()));
        if (positiveWorks
            && !isDefined(evaluator.set(parameter.symbol(), -sizes[i]).of(use.getValue()))) {
          warnings.add(
              "%s: '%s' must be positive in %s, but its prior is negative about %s%% of the time. Add lower = 0, or choose a positive prior such as half_normal or lognormal."
                  .formatted(
                      parameter.place(),
                      parameter.name(),
                      use.getKey(),
                      Math.max(1, 100 * negative / draws.length)));
          break;
        }
      }
    }
    return warnings;
  }

  /** Formulas of the parameters alone, by their key. An argument that varies is taken to be ½. */
  private static Map<String, List<Real>> uses(JointSystem system) {
    SymbolicModel model = system.model();
    Real half = Real.of(0.5);
    Map<String, List<Real>> uses = new LinkedHashMap<>();
    Evaluator fixed = new Evaluator(system.tracer());
    system.parameters().symbols().forEach(symbol -> fixed.set(symbol, 1));
    for (Observation each : model.observations()) {
      List<Real> arguments =
          each.arguments().stream()
              .map(argument -> Double.isNaN(fixed.of(argument)) ? half : argument)
              .toList();
      Real value = each.distribution().support().integer() ? Real.ONE : half;
      uses.put(
          "observations." + each.name(),
          system
              .tracer()
              .substitute(List.of(each.distribution().logDensity(value)), each.slots(), arguments));
    }
    for (Action each : model.actions()) {
      List<Real> halves = Collections.nCopies(each.covariates().size(), half);
      each.lengths()
          .forEach(
              (key, length) ->
                  uses.put(
                      key,
                      system.tracer().substitute(List.of(length.sqrt()), each.symbols(), halves)));
    }
    for (SymbolicModel.Force each : model.forces()) {
      ForcePrior.Discrete step = each.prior().discretise(Real.ONE);
      uses.put(
          "forces." + each.name(),
          Stream.concat(each.prior().initial().row(0).stream(), step.noise().row(0).stream())
              .toList());
    }
    for (SymbolicModel.Parameter each : model.parameters()) {
      uses.put("parameters." + each.name(), List.of(each.prior().logDensity(half)));
    }
    for (SymbolicModel.State each : model.states()) {
      if (each.initial() instanceof SymbolicModel.Initial.Drawn drawn) {
        uses.put(
            "states." + each.name() + ".initial", List.of(drawn.distribution().logDensity(half)));
      }
    }
    return uses;
  }

  private static boolean isDefined(double[] values) {
    return Arrays.stream(values).noneMatch(Double::isNaN);
  }
}
