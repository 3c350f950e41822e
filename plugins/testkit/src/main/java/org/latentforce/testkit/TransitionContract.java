package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.JointState;
import org.latentforce.spi.Real;
import org.latentforce.spi.Transition;

/**
 * What every {@link Transition} must do. The model is a linear oscillator with a smooth force, a
 * rough force and a term in time, both with and without a diffusion.
 */
public abstract class TransitionContract {
  /** For subclasses. */
  protected TransitionContract() {}

  /** {@return the transition to test} */
  protected abstract Transition transition();

  @Test
  void convergesToTheExactMoments() {
    assertConverges(new Oscillator(0));
  }

  @Test
  void convergesToTheExactMomentsWithDiffusion() {
    assertConverges(new Oscillator(0.7));
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    Oscillator model = new Oscillator(0.7);
    for (Real component : advance(transition(), model)) {
      model.point().assertDerivatives("the next state", component, 1);
    }
  }

  /** A method of first order gains a factor of 16 between the two meshes. */
  private void assertConverges(Oscillator model) {
    List<Real> end = advance(transition(), model);
    double coarse = error(model, end, 5);
    assertThat(error(model, end, 9))
        .as("the error in the moments after 512 steps, where 32 steps gave %s", coarse)
        .isFinite()
        .isLessThan(0.01)
        .isLessThan(Math.max(coarse / 4, 1e-4));
  }

  /** The error over unit time, crossed in 2ʰᵃˡᵛⁱⁿᵍˢ steps. */
  private static double error(Oscillator model, List<Real> end, int halvings) {
    LinearStep whole = model.linearise(end, Math.scalb(1.0, -halvings)).doubled(halvings);
    return distance(whole, model.exact(1));
  }

  static double distance(LinearStep whole, LinearStep exact) {
    return Math.max(
        whole.transition().subtract(exact.transition()).getFrobeniusNorm(),
        whole.covariance().subtract(exact.covariance()).getFrobeniusNorm());
  }

  static List<Real> advance(Transition transition, Oscillator model) {
    JointState end = transition.advance(model);
    List<List<Real>> parts = Stream.concat(Stream.of(end.states()), end.forces().stream()).toList();
    assertThat(parts.stream().map(List::size))
        .as("the sizes of the states and of each force")
        .containsExactly(2, 2, 1);
    return parts.stream().flatMap(List::stream).toList();
  }
}
