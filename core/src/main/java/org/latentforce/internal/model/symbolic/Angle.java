package org.latentforce.internal.model.symbolic;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;
import org.latentforce.spi.Values;

/**
 * The prior of a parameter that lies on a circle, over one turn. Every turn gives the same model,
 * so a fit takes the one whose seam is furthest from the posterior.
 *
 * @param written has a period, or is level over one
 * @param middle of the turn. Once that is chosen it is a number or, for a parameter of each series,
 *     a symbol that the mesh gives as it does an input. It does not follow an uncertain mean, which
 *     would drag the seam through the posterior
 * @param turns has what was chosen
 * @param gains what a turn adds to the parameter and to each parameter or state that goes round
 *     with it, by name
 */
public record Angle(
    Distribution written, double turn, Real middle, Turns turns, Map<String, Double> gains)
    implements Distribution {

  /** The middle of a distribution's own turn. */
  public static Real middleOf(Distribution written) {
    return written.support().lower().plus(written.support().upper()).times(0.5);
  }

  @Override
  public Real logDensity(Real value) {
    return written.logDensity(written.period().isPresent() ? value : middleOf(written));
  }

  @Override
  public double sample(RandomGenerator random, Values values) {
    double centre = values.of(middle);
    return centre + Math.IEEEremainder(written.sample(random, values) - centre, turn);
  }

  @Override
  public Support support() {
    return new Support(middle.minus(turn / 2), middle.plus(turn / 2), false);
  }

  @Override
  public OptionalDouble period() {
    return OptionalDouble.of(turn);
  }

  @Override
  public Optional<Real> fromNormal(Real normal) {
    return written.period().isPresent()
        ? Optional.empty()
        : written.fromNormal(normal).map(middle.minus(middleOf(written))::plus);
  }
}
