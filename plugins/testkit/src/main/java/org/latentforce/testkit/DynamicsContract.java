package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Real;

/** What all {@link Dynamics} must do. */
public abstract class DynamicsContract {
  private static final int TRIALS = 10;

  /** For subclasses. */
  protected DynamicsContract() {}

  /**
   * {@return the dynamics to test}
   *
   * @param point makes a variable for each parameter, force and input
   */
  protected abstract Dynamics dynamics(Point point);

  /**
   * {@return each state's derivative} Write it in plain numbers, from the equations.
   *
   * @param states the states, in the order of their names
   * @param time the time
   */
  protected abstract double[] derivatives(double[] states, double time);

  /**
   * {@return a value that a state can take} By default, it is between 0.1 and 0.9.
   *
   * @param state which state, from zero
   * @param random the only source of randomness
   */
  protected double sampleState(int state, RandomGenerator random) {
    return random.nextDouble(0.1, 0.9);
  }

  @Test
  void statesHaveDistinctNames() {
    List<String> names = dynamics(new Point()).states();
    assertThat(names).as("the states' names").isNotEmpty().doesNotHaveDuplicates();
    for (String name : names) {
      assertThat(name).as("a state's name").matches("[\\p{L}_][\\p{L}\\p{N}_]*'*");
      if (name.endsWith("'")) {
        assertThat(names)
            .as("the states beside %s", name)
            .contains(name.substring(0, name.length() - 1));
      }
    }
  }

  @Test
  void everyArgumentIsUsed() {
    Point point = new Point();
    Dynamics dynamics = dynamics(point);
    List<Dial> arguments = point.dials();
    List<Real> states = point.variables(new double[dynamics.states().size()]);
    point.assertUsed(arguments, dynamics.derivatives(states, point.variable(0)));
  }

  @Test
  void derivativesMatchTheEquations() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      Point point = new Point();
      Dynamics dynamics = dynamics(point);
      double[] states =
          IntStream.range(0, dynamics.states().size())
              .mapToDouble(i -> sampleState(i, random))
              .toArray();
      double time = random.nextDouble(0, 3);
      List<Real> derivatives = dynamics.derivatives(point.variables(states), point.variable(time));
      assertThat(derivatives).as("the derivatives, one for each state").hasSize(states.length);
      Vectors.assertClose(
          "the derivatives", point.of(derivatives), derivatives(states, time), 1e-10);
      derivatives.forEach(derivative -> point.assertDerivatives("an equation", derivative, 1));
    }
  }
}
