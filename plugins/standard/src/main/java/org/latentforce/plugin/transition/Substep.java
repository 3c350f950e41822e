package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/**
 * Part of a mesh step, as a function of the point at its start and the noise that enters in it.
 * Points hold the forces' components and then the states.
 */
final class Substep {
  private final Step step;
  private final double from;
  private final double to;
  private final Real size;
  private final Matrix transition;
  private final Matrix noise;
  private final Matrix loadings;

  /** A line through the start point and the noise. */
  record Direction(List<Real> start, List<Real> noise) {}

  /** One of some equal parts. */
  Substep(Step step, int index, int count) {
    this.step = step;
    this.from = (double) index / count;
    this.to = (double) (index + 1) / count;
    this.size = step.size().dividedBy(count);
    List<ForcePrior.Discrete> exact =
        step.forces().stream().map(prior -> prior.discretise(size)).toList();
    this.transition =
        Matrix.blockDiagonal(exact.stream().map(ForcePrior.Discrete::transition).toList());
    this.noise = Matrix.blockDiagonal(exact.stream().map(ForcePrior.Discrete::noise).toList());
    this.loadings = step.loadings();
  }

  /** How many standard normal variables enter: the forces', then one for each Wiener process. */
  int noises() {
    return noise.columns() + loadings.columns();
  }

  /** The forces' components at the end. */
  List<Real> forces(List<Real> start, List<Real> draws) {
    return Vectors.plus(
        transition.times(start.subList(0, noise.rows())),
        noise.times(draws.subList(0, noise.columns())));
  }

  /** The point at the end, from one that lies some distance from a centre. */
  List<Real> advance(List<Real> centre, Direction direction, double distance) {
    Real reach = Real.of(distance);
    return advance(
        Vectors.along(centre, reach, direction.start()), Vectors.times(direction.noise(), reach));
  }

  /** The point at the end. */
  List<Real> advance(List<Real> start, List<Real> draws) {
    List<Real> end = new ArrayList<>(forces(start, draws));
    List<ForcePath> paths = new ArrayList<>();
    int first = 0;
    for (ForcePrior prior : step.forces()) {
      int last = first + prior.output().size();
      paths.add(
          ForcePath.between(prior, start.subList(first, last), end.subList(first, last), size));
      first = last;
    }
    List<Real> forcing =
        loadings
            .times(Real.ONE.dividedBy(size.sqrt()))
            .times(draws.subList(noise.columns(), noises()));
    Field field = ForcePath.drift(step, paths, from, to).plus(forcing);
    end.addAll(new RungeKutta().cross(step, field, start.subList(first, start.size()), from, to));
    return end;
  }
}
