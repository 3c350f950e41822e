package org.latentforce.plugin.transition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;
import org.latentforce.spi.Transition;

/**
 * The Gaussian transition {@code m + chol(P) w}. Sigma points χ carry the moments across the step
 * from P = 0, as a solver for the continuous-time equations {@code dm/dt = Σ ω D(χ)} and {@code
 * dP/dt = χ W D(χ)ᵀ + D(χ) W χᵀ + L Lᵀ}. Each substep moves the points by Runge-Kutta and adds the
 * noise that has entered. It works on a square root of P, so P is positive semi-definite
 * throughout.
 *
 * <p>The factor is lower-triangular with the forces' components before the states. The forces'
 * block is then exact, and is computed once for each step size.
 *
 * @param kappa κ, or empty for the joint state's dimension
 */
record Unscented(double alpha, double beta, Optional<Double> kappa, double nugget, int substeps)
    implements Transition {
  /** A variance below this share of a state's square would be lost in rounding. */
  private static final double ROUNDING = 1e-28;

  /**
   * The most nugget where noise is shared. Its root is too small to move a conserved total, and far
   * enough above rounding for the factor to be smooth.
   */
  private static final double CONSERVING = 1e-18;

  @Override
  public JointState advance(Step step) {
    List<Real> start = new ArrayList<>();
    step.start().forces().forEach(start::addAll);
    int forces = start.size();
    start.addAll(step.start().states());
    int n = start.size();

    SigmaPoints.Scaling scaling = scaling(n);
    SigmaPoints points = SigmaPoints.at(start);
    List<Real> quiet = start;
    for (int k = 0; k < substeps; k++) {
      Substep substep = new Substep(step, k, substeps);
      points = points.compressed().across(substep, scaling);
      quiet = substep.advance(quiet, Vectors.zeros(substep.noises()));
    }

    // The guide linearises the path without noise, and holds what the sigma points add to it.
    List<Real> mean = points.mean();
    Matrix factor = factor(points, start, forces, step);
    List<Real> innovations = Vectors.of(n, i -> step.innovation());
    List<Real> end = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      Real noise =
          Matrix.dot(
              factor.row(i).stream()
                  .map(entry -> entry.isZero() ? entry : step.held(entry))
                  .toList(),
              innovations);
      Real centre =
          i < forces ? mean.get(i) : quiet.get(i).plus(step.held(mean.get(i).minus(quiet.get(i))));
      end.add(centre.plus(noise));
    }
    return split(end, step.start());
  }

  private SigmaPoints.Scaling scaling(int n) {
    double spread = alpha * alpha * (n + kappa.orElse((double) n));
    if (n > 0 && spread <= 0) {
      throw new IllegalArgumentException(
          "the unscented transition needs kappa above −"
              + n
              + ", as the joint state has "
              + n
              + " components. Raise kappa");
    }
    return new SigmaPoints.Scaling(spread, beta - alpha * alpha);
  }

  /**
   * For each state, the variance of an Euler step if the forces were known only by their priors:
   * {@code h² Σ (∂D/∂u)² Var u}.
   */
  private static List<Real> reach(Step step) {
    List<ForcePrior> priors = step.forces();
    List<List<Real>> own = step.start().forces();
    List<Real> values =
        Vectors.of(priors.size(), j -> Matrix.dot(priors.get(j).output(), own.get(j)));
    List<Real> slopes =
        Vectors.of(
            priors.size(),
            j -> priors.get(j).slope().map(row -> Matrix.dot(row, own.get(j))).orElse(Real.ZERO));
    List<Real> variances =
        Vectors.of(
            priors.size(),
            j -> {
              List<Real> root = priors.get(j).initial().transpose().times(priors.get(j).output());
              return Matrix.dot(root, root).times(step.size().square());
            });
    List<Real> states = step.start().states();
    if (states.isEmpty() || values.isEmpty()) {
      return Vectors.zeros(states.size());
    }
    Matrix gains = step.jacobian(u -> step.drift(states, u, slopes, Real.ZERO), values);
    return Vectors.of(
        states.size(),
        i -> Matrix.dot(gains.row(i).stream().map(Real::square).toList(), variances));
  }

  /**
   * Each state's variance grows by the nugget as a share of itself and of the forces' reach. A
   * component that no noise reaches takes that share of its squared change over the step. Neither
   * depends on its units.
   */
  private Matrix factor(SigmaPoints points, List<Real> start, int forces, Step step) {
    List<Real> reach = reach(step);
    double share = step.sharesNoise() ? Math.min(nugget, CONSERVING) : nugget;
    List<List<Real>> columns = new ArrayList<>(points.columns());
    columns.addAll(points.curvature());
    return SquareRoot.of(
        start.size(),
        columns,
        (i, variance) -> {
          if (i < forces && !variance.isZero()) {
            return Real.ZERO;
          }
          Real mean = points.mean().get(i);
          Real whole = i < forces ? variance : variance.plus(reach.get(i - forces));
          Real scale = whole.ifPositive(whole, mean.minus(start.get(i)).square());
          return scale.times(share).plus(mean.square().times(ROUNDING));
        });
  }

  private static JointState split(List<Real> point, JointState shape) {
    List<List<Real>> forces = new ArrayList<>();
    int first = 0;
    for (List<Real> force : shape.forces()) {
      forces.add(point.subList(first, first + force.size()));
      first += force.size();
    }
    return new JointState(point.subList(first, point.size()), forces);
  }
}
