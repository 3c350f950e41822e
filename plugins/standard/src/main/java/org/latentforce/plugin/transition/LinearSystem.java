package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/**
 * Linear equations and the forces that they read, as one system {@code dz = (M z + b(t)) dt + G
 * dW}. A point z holds those forces' components, and then the states.
 */
final class LinearSystem {
  private final List<ForcePrior> priors;
  private final int states;
  private final List<Integer> read;
  private final Matrix feedback;

  /** Each force's value and then each force's slope, from the forces' part of a point. */
  private final Matrix outputs;

  private final Step.Linear form;

  /** Noise that is not additive is spread over the step, as a term of each state's equation. */
  private final List<Real> spread;

  /** Where a point is expected after some time, how that depends on it, and the noise added. */
  record Passage(List<Real> mean, Matrix map, Scatter scatter) {}

  LinearSystem(Step step) {
    form = step.requireLinear();
    priors = step.forces();
    states = step.start().states().size();
    int count = priors.size();
    Matrix reading =
        step.jacobian(
                values -> drift(step, step.start().states(), values, Real.ZERO),
                Vectors.zeros(2 * count))
            .transpose();
    read =
        IntStream.range(0, count)
            .filter(
                i ->
                    !Stream.concat(reading.row(i).stream(), reading.row(count + i).stream())
                        .allMatch(Real::isZero))
            .boxed()
            .toList();
    feedback = Matrix.blockDiagonal(read.stream().map(i -> priors.get(i).feedback()).toList());
    Matrix values = outputs(false);
    Matrix slopes = outputs(true);
    outputs =
        Matrix.of(
            2 * count,
            feedback.rows(),
            (i, j) -> i < count ? values.get(i, j) : slopes.get(i - count, j));
    Matrix loadings = step.loadings();
    spread =
        form.additive()
            ? Vectors.zeros(states)
            : loadings.times(
                Vectors.of(
                    loadings.columns(), i -> step.innovation().dividedBy(step.size().sqrt())));
  }

  private Matrix outputs(boolean slopes) {
    List<Matrix> rows = new ArrayList<>();
    for (int i = 0; i < priors.size(); i++) {
      ForcePrior prior = priors.get(i);
      List<Real> row =
          slopes ? prior.slope().orElse(Vectors.zeros(prior.output().size())) : prior.output();
      rows.add(Matrix.of(1, read.contains(i) ? row.size() : 0, (any, j) -> row.get(j)));
    }
    return Matrix.blockDiagonal(rows);
  }

  /** Whether a force is part of it. */
  boolean reads(int force) {
    return read.contains(force);
  }

  /** The point at a step's start. */
  List<Real> start(Step step) {
    return Stream.concat(
            read.stream().flatMap(i -> step.start().forces().get(i).stream()),
            step.start().states().stream())
        .toList();
  }

  /**
   * Crosses a step or a piece. The powers of the fraction of it that has passed solve linear
   * equations too, so each state's b(t) joins the system as a few more components. Time is counted
   * in steps, which keeps their equations constant.
   */
  Passage cross(Step step, List<Real> from) {
    int n = from.size();
    int first = feedback.rows();
    Matrix slopes =
        step.jacobian(
            z -> drift(step, z.subList(first, n), forces(z), Real.ZERO), Vectors.zeros(n));
    List<Real> point = new ArrayList<>(from);
    List<Matrix> blocks = new ArrayList<>(List.of(feedback.times(step.size())));
    blocks.add(Matrix.of(states, states, (i, j) -> Real.ZERO));
    List<Integer> fed = new ArrayList<>();
    List<List<Real>> terms = Forcing.coefficients(fraction -> term(step, fraction), form.degrees());
    for (int i = 0; i < states; i++) {
      int count = terms.get(i).size();
      fed.add(count == 0 ? -1 : point.size());
      point.addAll(Vectors.times(terms.get(i), step.size()));
      blocks.add(Matrix.of(count, count, (j, k) -> Real.of(k == j + 1 ? k : 0)));
    }
    Matrix own = Matrix.blockDiagonal(blocks);
    Matrix drift =
        Matrix.of(
            point.size(),
            point.size(),
            (i, j) ->
                i < first || i >= n
                    ? own.get(i, j)
                    : j < n
                        ? slopes.get(i - first, j).times(step.size())
                        : Real.of(j == fed.get(i - first) ? 1 : 0));
    Exponential whole = Exponential.of(drift, loadings(step, point.size() - n), step.size());
    return new Passage(
        whole.transition().times(point).subList(0, n),
        Matrix.of(n, n, whole.transition()::get),
        new Scatter(
            Matrix.of(n, n, whole.scatter().covariance()::get),
            whole.scatter().gross().subList(0, n)));
  }

  /** The point just after a piece's end. */
  List<Real> jump(Step.Piece piece, List<Real> before) {
    int first = feedback.rows();
    List<Real> forces = forces(before);
    List<Real> after = new ArrayList<>(before.subList(0, first));
    after.addAll(
        piece.jump(
            before.subList(first, before.size()),
            forces.subList(0, priors.size()),
            forces.subList(priors.size(), forces.size())));
    return after;
  }

  /** G, with some rows of zeros below it. */
  private Matrix loadings(Step step, int further) {
    List<Matrix> blocks = new ArrayList<>();
    read.forEach(i -> blocks.add(priors.get(i).diffusion()));
    blocks.add(form.additive() ? step.loadings() : Matrix.of(states, 0, (i, j) -> Real.ZERO));
    blocks.add(Matrix.of(further, 0, (i, j) -> Real.ZERO));
    return Matrix.blockDiagonal(blocks);
  }

  /** b(t), at a fraction of a step. */
  private List<Real> term(Step step, double fraction) {
    return Vectors.plus(
        drift(
            step,
            Vectors.zeros(states),
            Vectors.zeros(2 * priors.size()),
            step.size().times(fraction)),
        spread);
  }

  private List<Real> forces(List<Real> point) {
    return outputs.times(point.subList(0, feedback.rows()));
  }

  private static List<Real> drift(Step step, List<Real> states, List<Real> forces, Real elapsed) {
    int count = forces.size() / 2;
    return step.drift(states, forces.subList(0, count), forces.subList(count, 2 * count), elapsed);
  }
}
