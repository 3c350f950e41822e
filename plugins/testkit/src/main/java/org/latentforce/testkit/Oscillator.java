package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;
import org.latentforce.spi.Step;

/**
 * One step of a linear model whose moments are known exactly. It has a smooth force u, a rough
 * force r, a term in the time t, and perhaps a diffusion.
 *
 * <pre>
 * dx = (v + 0.5 r) dt
 * dv = (−2 x − 0.6 v + u + 0.3 u′ + 0.8 t + 0.2) dt + σ dW
 * </pre>
 */
final class Oscillator implements Step {
  /** The number of components that a transition advances: x, v, u, u′ and r. */
  static final int SIZE = 5;

  /** The drift of (x, v, u, u′, r, t, 1). Carrying the last two makes an affine step linear. */
  private static final double[][] DRIFT = {
    {0, 1, 0, 0, 0.5, 0, 0},
    {-2, -0.6, 1, 0.3, 0, 0.8, 0.2},
    {0, 0, 0, 1, 0, 0, 0},
    {0, 0, -2.25, -3, 0, 0, 0},
    {0, 0, 0, 0, -1, 0, 0},
    {0, 0, 0, 0, 0, 0, 1},
    {0, 0, 0, 0, 0, 0, 0}
  };

  private final Point point = new Point();
  private final Real size = point.variable(0.1);
  private final List<Real> start = point.variables(new double[] {0.3, -0.5, 0.8, 0.4, -0.7});
  private final Real time = point.variable(0.6);
  private final List<Real> innovations = new ArrayList<>();
  private final double[] noise;

  Oscillator(double diffusion) {
    noise = new double[] {0, diffusion, 0, 3, 1.2, 0, 0};
  }

  Point point() {
    return point;
  }

  LinearStep exact(double length) {
    RealMatrix root = MatrixUtils.createRealDiagonalMatrix(noise);
    return LinearStep.exact(MatrixUtils.createRealMatrix(DRIFT), root.power(2), length);
  }

  /** The affine map that a transition's result follows, in the layout of {@link #exact}. */
  LinearStep linearise(List<Real> end, double length) {
    point.set(size, length);
    List<Real> inputs = Stream.concat(start.stream(), Stream.of(time)).toList();
    RealMatrix transition = exact(length).transition();
    double[][] root = new double[SIZE][];
    for (int i = 0; i < SIZE; i++) {
      double[] row = point.of(point.tracer().gradient(end.get(i), inputs));
      transition.setSubMatrix(new double[][] {row}, i, 0);
      transition.setEntry(i, SIZE + 1, point.of(end.get(i)) - Vectors.dot(row, point.of(inputs)));
      root[i] = point.of(point.tracer().gradient(end.get(i), innovations));
    }
    return new LinearStep(
        transition,
        LinearStep.square(
            point,
            Matrix.of(
                DRIFT.length, innovations.size(), (i, j) -> Real.of(i < SIZE ? root[i][j] : 0))));
  }

  @Override
  public Real size() {
    return size;
  }

  @Override
  public JointState start() {
    return new JointState(start.subList(0, 2), List.of(start.subList(2, 4), start.subList(4, 5)));
  }

  @Override
  public List<ForcePrior> forces() {
    return List.of(force(2, 2), force(4, 1));
  }

  @Override
  public Real innovation() {
    Real innovation = point.variable(0);
    innovations.add(innovation);
    return innovation;
  }

  @Override
  public List<Real> drift(List<Real> states, List<Real> forces, List<Real> slopes, Real elapsed) {
    return Matrix.of(2, DRIFT.length, (i, j) -> Real.of(DRIFT[i][j]))
        .times(
            List.of(
                states.get(0),
                states.get(1),
                forces.get(0),
                slopes.get(0),
                forces.get(1),
                time.plus(elapsed),
                Real.ONE));
  }

  @Override
  public List<Real> diffusion() {
    return List.of(Real.ZERO, Real.of(noise[1]));
  }

  @Override
  public Optional<Bijector> bijector(int state) {
    return Optional.empty();
  }

  @Override
  public Matrix jacobian(UnaryOperator<List<Real>> function, List<Real> at) {
    return point.tracer().jacobian(function, at);
  }

  @Override
  public Real held(Real value) {
    assertThat(point.tracer().uses(List.of(value), innovations))
        .as("a held value contains an innovation")
        .isFalse();
    return value;
  }

  private ForcePrior force(int first, int count) {
    return new Force(
        Matrix.of(count, count, (i, j) -> Real.of(DRIFT[first + i][first + j])),
        Matrix.of(count, 1, (i, j) -> Real.of(noise[first + i])),
        Matrix.identity(count).row(0),
        Matrix.identity(count));
  }

  private record Force(Matrix feedback, Matrix diffusion, List<Real> output, Matrix initial)
      implements ForcePrior {}
}
