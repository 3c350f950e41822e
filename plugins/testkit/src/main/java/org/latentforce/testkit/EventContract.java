package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Event;
import org.latentforce.spi.Real;

/** What every {@link Event} must do. */
public abstract class EventContract {
  private static final int TRIALS = 10;

  /** For subclasses. */
  protected EventContract() {}

  /**
   * {@return the event to test}
   *
   * @param point makes a variable for each parameter, force, input and column
   */
  protected abstract Event event(Point point);

  /**
   * {@return the states just after the event} Write it in plain numbers.
   *
   * @param before the states just before it, in the order of their names
   */
  protected abstract double[] after(double[] before);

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
    assertThat(event(new Point()).states())
        .as("the states' names")
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyArgumentIsUsed() {
    Point point = new Point();
    Event event = event(point);
    List<Dial> arguments = point.dials();
    List<Real> after = event.after(point.variables(new double[event.states().size()]));
    point.assertUsed(arguments, Stream.concat(after.stream(), event.times().stream()).toList());
  }

  @Test
  void jumpMatchesItsFormula() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      Point point = new Point();
      Event event = event(point);
      double[] before =
          IntStream.range(0, event.states().size())
              .mapToDouble(i -> sampleState(i, random))
              .toArray();
      List<Real> after = event.after(point.variables(before));
      assertThat(after).as("the values after the event, one for each state").hasSize(before.length);
      Vectors.assertClose("the states after the event", point.of(after), after(before), 1e-10);
      after.forEach(value -> point.assertDerivatives("a state after the event", value, 2));
    }
  }

  /** An uncertain time is fitted by its gradient. */
  @Test
  void timesAreFiniteAndSmooth() {
    Point point = new Point();
    for (Real time : event(point).times()) {
      assertThat(point.of(time)).as("a time of the event").isFinite();
      point.assertDerivatives("a time of the event", time, 1);
    }
  }
}
