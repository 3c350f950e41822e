package org.latentforce;

import org.latentforce.error.InputException;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.engine.guide.PathPass;
import org.latentforce.internal.engine.sampling.NoiseTarget;
import org.latentforce.internal.engine.sampling.Trained;
import org.latentforce.internal.engine.study.Study;
import org.latentforce.internal.model.stepper.Formulas;
import org.latentforce.internal.model.symbolic.SymbolicModel;

/**
 * A model's exact log posterior and its gradient, compiled, for another sampler or an optimiser.
 *
 * <p>A position is the noise that the fit's trained flow turns into parameters and paths. It is
 * unconstrained, and the density includes the flow's Jacobian. So the density is near a standard
 * normal, the origin is a good start, and a poor fit costs a sampler time but not correctness.
 *
 * <p>One thread uses an instance at a time; {@link Fit#logDensity} makes more.
 */
public final class LogDensity {
  private final Study study;
  private final NoiseTarget target;

  LogDensity(Study study, Trained trained) {
    this.study = study;
    target = new NoiseTarget(trained.family(), trained.approximation());
  }

  /** {@return the length of a position} */
  public int dimension() {
    return target.dimension();
  }

  /**
   * Evaluates the density alone.
   *
   * @param position is left as it is
   * @return the log density, up to a constant; negative infinity where the model breaks down
   */
  public double value(double[] position) {
    double value = target.at(checked(position)).logDensity()[0];
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /**
   * Evaluates the density and its gradient.
   *
   * @param position is left as it is
   * @param gradient is filled, if the result is finite
   * @return the log density, up to a constant; negative infinity where it or its gradient is not
   *     finite
   */
  public double value(double[] position, double[] gradient) {
    double[] value = new double[1];
    target.evaluate(checked(position), value, checked(gradient));
    return value[0];
  }

  /**
   * Turns a position into the model's own quantities.
   *
   * @param position is left as it is
   * @return the parameters and the paths there
   */
  public Realisation realise(double[] position) {
    SymbolicModel model = study.model();
    PathPass pass = target.at(checked(position)).path();
    Lanes scalars = pass.scalars();
    Formulas.Runner report = study.plan().stepper().paths().runner(scalars);
    int[] shown = study.dataset().mesh().shown();
    double[][] paths = new double[model.paths().size()][shown.length];
    double[] values = new double[paths.length];
    for (int point = 0; point < shown.length; point++) {
      report.at(study.dataset().mesh(), shown[point], pass.states()).run(values, 0);
      for (int i = 0; i < paths.length; i++) {
        paths[i][point] = values[i];
      }
    }
    return new Realisation(model, study.dataset(), scalars.values(), paths);
  }

  private double[] checked(double[] vector) {
    if (vector.length != dimension()) {
      throw new InputException(
          "the density has %s dimensions, but the array has %s. Give it the length dimension()."
              .formatted(dimension(), vector.length));
    }
    return vector;
  }
}
