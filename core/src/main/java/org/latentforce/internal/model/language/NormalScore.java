package org.latentforce.internal.model.language;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Primitive;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

/**
 * Frees an angle as its normal score within a turn. An angle's density does not fall to zero at the
 * seam, so a sigmoid would give it tails that no Gaussian covers.
 */
record NormalScore() implements Bijector {

  private static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

  @Override
  public Support range() {
    return Support.UNIT;
  }

  @Override
  public Real forward(Real free) {
    return free.logNormalCdf().exp();
  }

  @Override
  public Real inverse(Real value) {
    return Real.apply(new Quantile(), value);
  }

  @Override
  public Optional<Real> logSlope(Real free) {
    return Optional.of(logNormal(free));
  }

  private static Real logNormal(Real score) {
    return score.square().times(-0.5).minus(HALF_LOG_TWO_PI);
  }

  private record Quantile() implements Primitive {
    @Override
    public double value(double[] operands) {
      return -Math.sqrt(2) * InverseErfc.value(2 * operands[0]);
    }

    @Override
    public Real partial(int index, List<Real> operands, Real value) {
      return logNormal(value).negate().exp();
    }
  }
}
