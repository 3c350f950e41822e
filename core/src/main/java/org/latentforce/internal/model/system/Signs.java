package org.latentforce.internal.model.system;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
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
    Tracer tracer = system.tracer();
    int[] symbols = tracer.nodes(system.parameters().symbols());
    long[] negative = new long[sizes.length];
    Arrays.setAll(negative, i -> Arrays.stream(draws).filter(draw -> draw[i] < 0).count());
    Map<Integer, Integer> suspects = new HashMap<>();
    IntStream.range(0, sizes.length)
        .filter(i -> negative[i] > 0)
        .forEach(i -> suspects.put(symbols[i], i));
    Map<String, List<Real>> uses = suspects.isEmpty() ? Map.of() : uses(system);
    Map<Integer, String> warnings = new TreeMap<>();
    Evaluator evaluator = new Evaluator(tracer).set(system.parameters().symbols(), sizes);
    uses.forEach(
        (key, formulas) -> {
          if (!isDefined(evaluator.of(formulas))) {
            return;
          }
          for (int node : tracer.graph().reachable(tracer.nodes(formulas))) {
            Integer i = suspects.get(node);
            if (i == null) {
              continue;
            }
            SymbolicModel.Parameter parameter = model.parameters().get(i);
            if (!isDefined(evaluator.set(parameter.symbol(), -sizes[i]).of(formulas))) {
              suspects.remove(node);
              warnings.put(
                  i,
                  "%s: '%s' must be positive in %s, but its prior is negative about %s%% of the time. Add lower = 0, or choose a positive prior such as half_normal or lognormal."
                      .formatted(
                          parameter.place(),
                          parameter.name(),
                          key,
                          percent(negative[i], draws.length)));
            }
            evaluator.set(parameter.symbol(), sizes[i]);
          }
        });
    return Stream.concat(warnings.values().stream(), diffusivities(system).stream()).toList();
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
    for (double[] draw : all.isEmpty() ? new double[0][] : draws) {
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
