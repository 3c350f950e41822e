package org.latentforce.internal.approximation;

import java.util.List;
import java.util.stream.IntStream;
import org.latentforce.internal.path.Problem;
import org.latentforce.internal.stepper.PathLayout;

/**
 * One member of a family. Training changes its arrays in place; once that ends nobody changes them.
 *
 * <p>The parameter posterior turns noise into whitened parameters u. The two matrices are stored by
 * rows and multiply the column (1, u).
 *
 * @param whitening gives the standard coordinates; its part for u is lower-triangular
 * @param reference gives the path around which the guide linearises; empty without the guide
 * @param positive the components of the joint state whose reference is kept above zero
 * @param flowWeights empty if the path flow is not used
 */
public record Approximation(
    double[] whitening,
    double[] reference,
    List<PathLayout.Component> positive,
    double[] parameterWeights,
    double[] flowWeights) {

  /** The approximation that starts from the priors' centres and scales, with no flow. */
  public static Approximation atPrior(Family family) {
    Problem problem = family.problem();
    int columns = problem.parameters() + 1;
    double[] whitening = new double[problem.parameters() * columns];
    for (int i = 0; i < problem.parameters(); i++) {
      whitening[i * columns + i + 1] = 1;
    }
    double[] reference =
        new double[problem.compiled().guided() ? problem.path().size() * columns : 0];
    return new Approximation(
        whitening, reference, List.of(), family.initialParameterWeights(), new double[0]);
  }

  /** The standard coordinates at which the whitened parameters are zero. */
  public double[] centre(int parameters) {
    return IntStream.range(0, parameters)
        .mapToDouble(i -> whitening[i * (parameters + 1)])
        .toArray();
  }

  /** The squared length of the whitened parameters that give some standard coordinates. */
  public double squaredDistance(double[] standard) {
    int columns = standard.length + 1;
    double[] whitened = new double[standard.length];
    double squares = 0;
    for (int i = 0; i < standard.length; i++) {
      double rest = standard[i] - whitening[i * columns];
      for (int j = 0; j < i; j++) {
        rest -= whitening[i * columns + j + 1] * whitened[j];
      }
      whitened[i] = rest / whitening[i * columns + i + 1];
      squares += whitened[i] * whitened[i];
    }
    return squares;
  }

  /** The log determinant of the whitening. */
  public double logScale(int parameters) {
    double sum = 0;
    for (int i = 0; i < parameters; i++) {
      sum += Math.log(whitening[i * (parameters + 1) + i + 1]);
    }
    return sum;
  }

  public Approximation withFlow(double[] weights) {
    return new Approximation(whitening, reference, positive, parameterWeights, weights);
  }

  public Approximation withPositive(List<PathLayout.Component> components) {
    return new Approximation(whitening, reference, components, parameterWeights, flowWeights);
  }

  public Approximation copy() {
    return new Approximation(
        whitening.clone(),
        reference.clone(),
        positive,
        parameterWeights.clone(),
        flowWeights.clone());
  }
}
