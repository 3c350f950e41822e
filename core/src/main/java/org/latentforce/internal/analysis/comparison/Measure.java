package org.latentforce.internal.analysis.comparison;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * What a cell's likelihood is a measure of. A density changes with the units and a probability does
 * not, so two likelihoods can be compared only if their measures are equal.
 *
 * @param limit that of a censored cell, and otherwise 0
 */
public record Measure(Kind kind, double limit) {
  enum Kind {
    DENSITY,
    WHOLE_NUMBER,
    AT_MOST,
    AT_LEAST,
    /** Whether it is censored depends on the parameters. */
    UNCERTAIN
  }

  /** That of each of a study's cells, in the mesh's order. */
  static List<Measure> of(Study study) {
    Tracer tracer = new Tracer();
    Evaluator evaluator = new Evaluator(tracer);
    List<Observation> observations = study.model().observations();
    List<List<Real>> limits = observations.stream().map(each -> limits(each, tracer)).toList();
    List<Measure> all = new ArrayList<>();
    for (Reading cell : study.dataset().mesh().readings()) {
      Observation observation = observations.get(cell.observation());
      evaluator.set(observation.knowns(), cell.covariates());
      double[] own = evaluator.of(limits.get(cell.observation()));
      all.add(
          of(cell.value(), own[0], own[1], own[2], observation.distribution().support().integer()));
    }
    return all;
  }

  private static Measure of(double value, double lower, double upper, double least, boolean whole) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      return new Measure(Kind.UNCERTAIN, 0);
    }
    // A count that is at most 0 is just 0.
    if (value <= lower && !(whole && lower == least)) {
      return new Measure(Kind.AT_MOST, lower);
    }
    return value >= upper
        ? new Measure(Kind.AT_LEAST, upper)
        : new Measure(whole ? Kind.WHOLE_NUMBER : Kind.DENSITY, 0);
  }

  /** The limits of its censoring, and the least value that it can have. */
  private static List<Real> limits(Observation observation, Tracer tracer) {
    Support censoring = observation.distribution().censoring().orElse(Support.REAL);
    return tracer.substitute(
        List.of(censoring.lower(), censoring.upper(), observation.distribution().support().lower()),
        observation.slots(),
        observation.arguments());
  }
}
