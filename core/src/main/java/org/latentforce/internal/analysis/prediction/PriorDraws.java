package org.latentforce.internal.analysis.prediction;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel;
import org.latentforce.internal.model.system.ParameterSpace;
import org.latentforce.internal.model.system.Seeds;

/** Draws of a model's scalars from their priors. */
public final class PriorDraws {
  private PriorDraws() {}

  /** Returns {@code [scalar][draw]}. A draw that a prior's bounds keep rejecting is NaN. */
  public static double[][] of(SymbolicModel model, int count, Seeds seeds) {
    Tracer tracer = new Tracer();
    ParameterSpace space = new ParameterSpace(tracer, model);
    Evaluator evaluator = new Evaluator(tracer);
    RandomGenerator random = seeds.generator();
    double[][] draws = new double[model.scalars().size()][count];
    for (int draw = 0; draw < count; draw++) {
      space.sample(random, evaluator, Map.of());
      for (int i = 0; i < draws.length; i++) {
        draws[i][draw] = evaluator.of(model.scalars().get(i).value());
      }
    }
    return draws;
  }
}
