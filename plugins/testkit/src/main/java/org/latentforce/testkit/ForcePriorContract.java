package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** What every {@link ForcePrior} must do. */
public abstract class ForcePriorContract {
  private static final double[] TIMES = {0, 0.05, 0.3, 1, 1.7, 4};
  private static final double[] STEPS = {1e-4, 1e-3, 1e-2, 0.1, 1, 10, 100};
  private static final double STEP_TOLERANCE = 1e-6;
  private static final int TRIALS = 3;

  /** For subclasses. */
  protected ForcePriorContract() {}

  /**
   * {@return the prior to test}
   *
   * @param point makes a variable for each argument that can be differentiated
   */
  protected abstract ForcePrior prior(Point point);

  /**
   * {@return the covariance of the force at two times} Write it from the kernel's own formula.
   *
   * @param s one time, measured from the first node
   * @param t another, which is not earlier
   */
  protected abstract double kernel(double s, double t);

  /** {@return the time over which the force changes, such as its length-scale} By default, 1. */
  protected double timeScale() {
    return 1;
  }

  /**
   * {@return how far the covariance may be from the kernel, as a share of the largest variance} By
   * default, 1e-7. An approximation states its error here.
   */
  protected double tolerance() {
    return 1e-7;
  }

  @Test
  void shapesAgree() {
    ForcePrior prior = prior(new Point());
    ForcePrior.Discrete step = prior.discretise(Real.variable());
    assertThat(
            List.of(
                prior.feedback().rows(),
                prior.feedback().columns(),
                prior.diffusion().rows(),
                prior.initial().rows(),
                step.transition().rows(),
                step.transition().columns(),
                step.noise().rows()))
        .as("the sizes of F, L, C and the discrete step")
        .containsOnly(prior.output().size());
  }

  @Test
  void covarianceMatchesTheKernel() {
    Subject subject = subject();
    double[] output = subject.point.of(subject.prior.output());
    double[] times = Arrays.stream(TIMES).map(time -> time * timeScale()).toArray();
    double variance = Arrays.stream(times).map(time -> kernel(time, time)).max().orElseThrow();
    for (int i = 0; i < times.length; i++) {
      double[] earlier = subject.exact(times[i]).carry(subject.initial()).operate(output);
      for (int j = i; j < times.length; j++) {
        double[] later = subject.exact(times[j] - times[i]).transition().operate(earlier);
        assertThat(Vectors.dot(output, later))
            .as("the covariance at %s and %s", times[i], times[j])
            .isFinite()
            .isCloseTo(kernel(times[i], times[j]), within(tolerance() * variance));
      }
    }
  }

  @Test
  void discreteStepSolvesTheEquation() {
    assertStep(subject());
  }

  /** Values that the prior refuses with NaN, such as a pair in the wrong order, are passed over. */
  @Test
  void discreteStepSolvesTheEquationAsTheArgumentsVary() {
    Varied<ForcePrior> varied = Varied.of(this::prior);
    Subject subject = new Subject(varied.point(), varied.component());
    Seed.run(
        this,
        random -> {
          for (int trial = 0; trial < TRIALS; trial++) {
            varied.nearby(
                random,
                () -> {
                  if (subject.isValid()) {
                    assertStep(subject);
                  }
                });
          }
        });
  }

  /** Each error is measured in its components' own units, so tiny entries must be right too. */
  private void assertStep(Subject subject) {
    RealMatrix typical = subject.exact(timeScale()).carry(subject.initial());
    for (double share : STEPS) {
      LinearStep exact = subject.exact(share * timeScale());
      LinearStep claimed = subject.claimed(share * timeScale());
      for (int i = 0; i < typical.getRowDimension(); i++) {
        for (int j = 0; j < typical.getRowDimension(); j++) {
          double entry = exact.transition().getEntry(i, j);
          double unit =
              typical.getEntry(j, j) > 0
                  ? Math.sqrt(typical.getEntry(i, i) / typical.getEntry(j, j))
                  : 1;
          assertThat(claimed.transition().getEntry(i, j))
              .as("the transition's entry (%d, %d) over %s time scales", i, j, share)
              .isCloseTo(entry, within(STEP_TOLERANCE * (Math.abs(entry) + unit)));
          double spread =
              Math.sqrt(exact.covariance().getEntry(i, i) * exact.covariance().getEntry(j, j));
          assertThat(claimed.covariance().getEntry(i, j))
              .as("the noise covariance's entry (%d, %d) over %s time scales", i, j, share)
              .isCloseTo(exact.covariance().getEntry(i, j), within(STEP_TOLERANCE * spread));
        }
      }
    }
  }

  @Test
  void rootsAreLowerTriangular() {
    Subject subject = subject();
    for (Matrix root : List.of(subject.prior.initial(), subject.step.noise())) {
      for (int i = 0; i < root.rows(); i++) {
        for (int j = i + 1; j < root.columns(); j++) {
          assertThat(Math.abs(subject.point.of(root.get(i, j))))
              .as("a root's entry (%d, %d)", i, j)
              .isZero();
        }
      }
    }
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    Subject subject = subject();
    SplittableRandom random = new SplittableRandom(1);
    for (Matrix matrix :
        List.of(subject.prior.initial(), subject.step.transition(), subject.step.noise())) {
      Real mixture = Real.ZERO;
      for (int i = 0; i < matrix.rows(); i++) {
        for (Real entry : matrix.row(i)) {
          mixture = mixture.plus(entry.times(random.nextGaussian()));
        }
      }
      for (double share : new double[] {1e-4, 0.4, 100}) {
        subject
            .point
            .set(subject.size, share * timeScale())
            .assertDerivatives("a matrix over " + share + " time scales", mixture, 1);
      }
    }
  }

  private Subject subject() {
    Point point = new Point();
    return new Subject(point, prior(point));
  }

  private final class Subject {
    final Point point;
    final ForcePrior prior;
    final Real size;
    final ForcePrior.Discrete step;

    Subject(Point point, ForcePrior prior) {
      this.point = point;
      this.prior = prior;
      size = point.variable(timeScale());
      step = prior.discretise(size);
    }

    RealMatrix initial() {
      return LinearStep.square(point, prior.initial());
    }

    boolean isValid() {
      return Stream.of(prior.feedback(), prior.diffusion(), prior.initial())
          .flatMap(matrix -> Arrays.stream(point.of(matrix)))
          .flatMapToDouble(Arrays::stream)
          .noneMatch(Double::isNaN);
    }

    LinearStep exact(double length) {
      return LinearStep.exact(
          LinearStep.dense(point, prior.feedback()),
          LinearStep.square(point, prior.diffusion()),
          length);
    }

    LinearStep claimed(double length) {
      point.set(size, length);
      return new LinearStep(
          LinearStep.dense(point, step.transition()), LinearStep.square(point, step.noise()));
    }
  }
}
