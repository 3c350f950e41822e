package org.latentforce.internal.model.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.model.symbolic.Action;
import org.latentforce.internal.model.symbolic.Space.Diffusivity;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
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
                      percent(negative, draws.length)));
          break;
        }
      }
    }
    warnings.addAll(diffusivities(system));
    return warnings;
  }

  /**
   * A negative coefficient of diffusion leaves every formula defined, so its own value is tried.
   * One warning serves all the cells whose coefficients have the same parameters.
   */
  private static Collection<String> diffusivities(JointSystem system) {
    List<Diffusivity> all =
        system.model().space().diffusivities().stream()
            .filter(each -> system.tracer().usesOnly(each.value(), system.parameters().symbols()))
            .toList();
    double[][] draws = system.parameters().priorDraws();
    Evaluator evaluator = new Evaluator(system.tracer());
    long[] negative = new long[all.size()];
    for (double[] draw : draws) {
      evaluator.set(system.parameters().symbols(), draw);
      for (int i = 0; i < negative.length; i++) {
        negative[i] += evaluator.of(all.get(i).value()) < 0 ? 1 : 0;
      }
    }
    Map<String, String> warnings = new LinkedHashMap<>();
    IntStream.range(0, negative.length)
        .filter(i -> negative[i] > 0)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -negative[i]))
        .forEach(
            i ->
                warnings.computeIfAbsent(
                    parametersIn(all.get(i).value(), system),
                    names ->
                        "%s: the coefficient of diffusion must be positive in %s, but it is negative about %s%% of the time under the prior of %s. Check its sign, add lower = 0, or choose a positive prior such as half_normal or lognormal."
                            .formatted(
                                all.get(i).place(),
                                all.get(i).key(),
                                percent(negative[i], draws.length),
                                names)));
    return warnings.values();
  }

  private static String parametersIn(Real formula, JointSystem system) {
    return system.model().parameters().stream()
        .filter(each -> system.tracer().uses(List.of(formula), List.of(each.symbol())))
        .map(each -> "'" + each.name() + "'")
        .collect(Collectors.joining(" and "));
  }

  private static long percent(long count, int total) {
    return Math.max(1, 100 * count / total);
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
