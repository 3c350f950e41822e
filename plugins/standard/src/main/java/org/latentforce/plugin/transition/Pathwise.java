package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/**
 * Draws the step's noise first, and then solves the ordinary differential equation that remains.
 * Each force takes its innovations in turn and advances exactly, in two halves if its middle is
 * wanted. Then each Wiener process takes one.
 */
record Pathwise(Integrator integrator, int substeps) implements Transition {
  @Override
  public JointState advance(Step step) {
    List<List<Real>> forces = new ArrayList<>();
    List<ForcePath> paths = new ArrayList<>();
    for (int i = 0; i < step.forces().size(); i++) {
      ForcePrior prior = step.forces().get(i);
      List<Real> start = step.start().forces().get(i);
      if (step.wantsMiddle(i)) {
        ForcePrior.Discrete half = prior.discretise(step.size().times(0.5));
        List<Real> middle = drawn(step, half, start);
        forces.add(drawn(step, half, middle));
        List<Real> row = prior.output();
        paths.add(
            new ForcePath.Arch(
                Matrix.dot(row, start), Matrix.dot(row, middle), Matrix.dot(row, forces.get(i))));
      } else {
        forces.add(drawn(step, prior.discretise(step.size()), start));
        paths.add(ForcePath.between(prior, start, forces.get(i), step.size()));
      }
    }

    List<Real> states = new ArrayList<>(step.start().states());
    List<Real> forcing = new ArrayList<>(Collections.nCopies(states.size(), Real.ZERO));
    Matrix processes = step.loadings().transpose();
    for (int j = 0; j < processes.rows(); j++) {
      List<Real> sigma = processes.row(j);
      int[] moved = IntStream.range(0, sigma.size()).filter(i -> !sigma.get(i).isZero()).toArray();
      Real innovation = step.innovation();
      for (int i : moved) {
        Optional<Bijector> bijector = step.bijector(i).filter(any -> moved.length == 1);
        if (bijector.isPresent()) {
          states.set(
              i, diffuseWithin(step, bijector.get(), states.get(i), sigma.get(i), innovation));
        } else {
          // Spread over the step, the noise decays and reaches other states as it should.
          forcing.set(
              i, forcing.get(i).plus(sigma.get(i).dividedBy(step.size().sqrt()).times(innovation)));
        }
      }
    }

    return new JointState(integrate(step, paths, forcing, states), forces);
  }

  private static List<Real> drawn(Step step, ForcePrior.Discrete exact, List<Real> start) {
    List<Real> innovations = Vectors.of(exact.noise().columns(), k -> step.innovation());
    return Vectors.plus(exact.transition().times(start), exact.noise().times(innovations));
  }

  private List<Real> integrate(
      Step step, List<ForcePath> paths, List<Real> forcing, List<Real> start) {
    List<Step.Piece> pieces = step.pieces();
    if (pieces.isEmpty()) {
      return integrator.cross(
          step, ForcePath.drift(step, paths, 0, 1).plus(forcing), start, 0, 1, substeps);
    }
    List<Real> states = start;
    for (Step.Piece piece : pieces) {
      DoubleFunction<Real> along =
          fraction -> piece.offset().plus(piece.size().times(fraction)).dividedBy(step.size());
      states =
          integrator.cross(
              piece, ForcePath.drift(piece, paths, along).plus(forcing), states, 0, 1, substeps);
      Real end = along.apply(1);
      states = piece.jump(states, ForcePath.values(paths, end), ForcePath.slopes(paths, end));
    }
    return states;
  }

  /**
   * Applies {@code dx = σ dW} to the free value z of x = g(z). By Itô's lemma {@code dz = s dW − ½
   * s² g″ / g′ dt} with s = σ / g′. This comes before the drift, which can then lift a state that
   * the noise has pressed against its limit.
   */
  private static Real diffuseWithin(
      Step step, Bijector bijector, Real state, Real sigma, Real innovation) {
    UnaryOperator<Real> slope = z -> derivative(step, bijector::forward, z);
    Real free = bijector.inverse(state);
    Real first = slope.apply(free);
    Real spread = sigma.times(step.size().sqrt()).dividedBy(first);
    Real correction =
        spread.square().times(derivative(step, slope, free).dividedBy(first)).times(0.5);
    return bijector.forward(free.minus(correction).plus(spread.times(innovation)));
  }

  private static Real derivative(Step step, UnaryOperator<Real> function, Real at) {
    return step.jacobian(x -> List.of(function.apply(x.get(0))), List.of(at)).get(0, 0);
  }
}
