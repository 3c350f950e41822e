package org.latentforce.internal.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.latentforce.internal.analysis.prediction.PriorDraws;
import org.latentforce.internal.compiler.expression.Evaluator;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.symbolic.SymbolicModel.Parameter;
import org.latentforce.internal.results.chart.Histogram;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;

/** The scalars' marginal priors: exact where a formula gives them, and otherwise from draws. */
final class Priors {
  private static final int DRAWS = 2000;

  private final Study study;
  private final List<Parameter> parameters;
  private final Tracer tracer = new Tracer();
  private final Evaluator evaluator = new Evaluator(tracer);
  private double[][] draws = {};

  Priors(Study study) {
    this.study = study;
    parameters = study.model().parameters();
  }

  /** The least and the greatest value that a scalar is known to keep to. */
  double[] limits(Scalar scalar) {
    double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    if (scalar.index() < parameters.size()) {
      Parameter parameter = parameters.get(scalar.index());
      limits[0] = parameter.support().lower().constant().orElse(limits[0]);
      limits[1] = parameter.support().upper().constant().orElse(limits[1]);
    }
    return limits;
  }

  /** The density at rising, evenly spaced places, with both on the scalar's even scale. */
  double[] density(Scalar scalar, double[] places) {
    if (scalar.index() < parameters.size()) {
      Parameter parameter = parameters.get(scalar.index());
      Real logDensity = parameter.prior().logDensity(parameter.symbol());
      List<Real> others = new ArrayList<>();
      for (int i = 0; i < parameters.size(); i++) {
        if (i != scalar.index()) {
          others.add(parameters.get(i).symbol());
        }
      }
      List<Real> parts =
          List.of(logDensity, parameter.support().lower(), parameter.support().upper());
      double mass = tracer.uses(parts, others) ? Double.NaN : mass(parameter, limits(scalar));
      if (mass > 0) {
        double[] density = new double[places.length];
        for (int i = 0; i < places.length; i++) {
          evaluator.set(parameter.symbol(), scalar.natural(places[i]));
          density[i] = Math.exp(evaluator.of(logDensity) + (scalar.log() ? places[i] : 0)) / mass;
        }
        return density;
      }
    }
    return smoothed(scalar, places);
  }

  /** The share of a prior that its bounds keep; NaN if it has no distribution function. */
  private double mass(Parameter parameter, double[] limits) {
    if (!parameter.truncated()) {
      return 1;
    }
    Distribution prior = parameter.prior();
    return (limits[1] < evaluator.of(prior.support().upper()) ? below(prior, limits[1]) : 1)
        - (limits[0] > evaluator.of(prior.support().lower()) ? below(prior, limits[0]) : 0);
  }

  private double below(Distribution prior, double limit) {
    Optional<Real> logCdf = prior.logCdf(Real.of(limit));
    return logCdf.isPresent() ? Math.exp(evaluator.of(logCdf.get())) : Double.NaN;
  }

  /** A Gaussian kernel estimate, with Silverman's bandwidth from the central 90% of the draws. */
  private double[] smoothed(Scalar scalar, double[] places) {
    if (draws.length == 0) {
      draws = PriorDraws.of(study.model(), DRAWS, study.seeds().child("prior"));
    }
    double[] values = scalar.even(draws[scalar.index()]);
    Summary spread = Summary.of(DoubleStream.of(values).filter(Double::isFinite).toArray());
    double width = (spread.q95() - spread.q05()) / 3.29 * Math.pow(DRAWS, -0.2);
    double first = places[0];
    double last = places[places.length - 1];
    Histogram binned = Histogram.of(values, first - 4 * width, last + 4 * width, 200);
    double step = binned.edges()[1] - binned.edges()[0];
    width = Math.max(width, step);
    double[] density = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      for (int bin = 0; bin < binned.densities().length; bin++) {
        double z = (binned.edges()[bin] + step / 2 - places[i]) / width;
        density[i] += binned.densities()[bin] * Math.exp(-z * z / 2);
      }
      density[i] *= step / width / Math.sqrt(2 * Math.PI);
    }
    return density;
  }
}
