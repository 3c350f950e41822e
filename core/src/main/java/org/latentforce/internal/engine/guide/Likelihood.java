package org.latentforce.internal.engine.guide;

import java.util.ArrayList;
import java.util.List;
import org.latentforce.internal.compiler.expression.Tracer;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.internal.model.system.JointSystem;
import org.latentforce.spi.Distribution.Information;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** One observed cell's log density in the joint state, and its expansion for the guide. */
final class Likelihood {
  private final JointSystem system;
  private final Tracer tracer;
  private final Observation observation;
  private final Real value;
  private final List<Real> written;
  private final boolean canBeCertain;
  private final List<Real> arguments;

  Likelihood(JointSystem system, Observation observation, Real value) {
    this.system = system;
    this.tracer = system.tracer();
    this.observation = observation;
    this.value = value;
    written = system.atNode(observation.arguments());
    canBeCertain = RemovableSingularity.arises(observation);
    arguments = canBeCertain ? RemovableSingularity.finite(tracer, written) : written;
  }

  Real logDensity() {
    Real general = observation.distribution().logDensity(value);
    return canBeCertain
        ? RemovableSingularity.logDensity(
            written,
            tracer.substitute(List.of(general), observation.slots(), written).get(0),
            bind(general))
        : bind(general);
  }

  /** The information and the score, at a reference state. */
  List<Real> expansion(List<Real> reference) {
    List<Real> state = system.state();
    int n = state.size();
    Matrix precision = Matrix.of(n, n, (i, j) -> Real.ZERO);
    for (Information term : information()) {
      List<Real> direction = tracer.gradient(term.about(), state);
      precision =
          precision.plus(
              Matrix.of(
                  n,
                  n,
                  (i, j) -> direction.get(i).times(term.precision()).times(direction.get(j))));
    }
    return tracer.substitute(
        new Quadratic(precision, tracer.gradient(logDensity(), state)).pack(), state, reference);
  }

  /** The columns of a root of that information, and then the score. */
  List<Real> rootExpansion(List<Real> reference) {
    List<Real> entries = new ArrayList<>();
    for (Information term : information()) {
      List<Real> direction = tracer.gradient(term.about(), system.state());
      if (!direction.stream().allMatch(Real::isZero)) {
        Real root = term.precision().abs().sqrt();
        direction.forEach(entry -> entries.add(entry.times(root)));
      }
    }
    entries.addAll(tracer.gradient(logDensity(), system.state()));
    return tracer.substitute(entries, system.state(), reference);
  }

  private List<Information> information() {
    List<Information> stated =
        observation.distribution().information(value).stream()
            .map(term -> new Information(bind(term.about()), bind(term.precision())))
            .toList();
    return stated.isEmpty() ? curvatures() : stated;
  }

  /**
   * The size of the log density's curvature along each argument a, counting the argument's own
   * bend: {@code |ℓ″ + ℓ′ vᵀ∇²a v / |v|⁴|} with v = ∇a. It is exact where a is a link of a linear
   * form.
   */
  private List<Information> curvatures() {
    Real general = observation.distribution().logDensity(value);
    List<Information> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      List<Real> direction = tracer.gradient(arguments.get(i), system.state());
      if (!direction.stream().allMatch(Real::isZero)) {
        List<Real> slot = observation.slots().subList(i, i + 1);
        Real first = tracer.gradient(general, slot).get(0);
        Real second = tracer.gradient(first, slot).get(0);
        Real length = Matrix.dot(direction, direction);
        Real safe = length.ifPositive(length, Real.ONE);
        Real bend =
            Matrix.dot(direction, tracer.jacobian(direction, system.state()).times(direction))
                .dividedBy(safe)
                .dividedBy(safe);
        terms.add(
            new Information(arguments.get(i), bind(second).plus(bind(first).times(bend)).abs()));
      }
    }
    return terms;
  }

  private Real bind(Real formula) {
    return tracer.substitute(List.of(formula), observation.slots(), arguments).get(0);
  }
}
