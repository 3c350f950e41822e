package org.latentforce.plugin.force;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.linear.RealMatrix;
import org.latentforce.spi.ForcePrior;
import org.latentforce.spi.Matrix;
import org.latentforce.spi.Real;

/** The high orders of {@link SquaredExponential}, whose spectrum is a {@link PadeSpectrum}. */
record FineSquaredExponential(int order, Real variance, Real lengthscale) implements ForcePrior {
  private static final Map<Integer, Chain> CHAINS = new ConcurrentHashMap<>();
  private static final Map<Integer, ChainSteps> STEPS = new ConcurrentHashMap<>();

  @Override
  public Matrix feedback() {
    RealMatrix unitless = chain().feedback();
    return Matrix.of(order, order, (i, j) -> Real.of(unitless.getEntry(i, j)))
        .times(Real.ONE.dividedBy(lengthscale));
  }

  @Override
  public Matrix diffusion() {
    Real intensity = variance.sqrt().dividedBy(lengthscale.sqrt()).times(chain().intensity());
    return Matrix.of(order, 1, (i, j) -> i == 0 ? intensity : Real.ZERO);
  }

  @Override
  public List<Real> output() {
    return chain().output();
  }

  @Override
  public Matrix initial() {
    return Matrix.identity(order).times(variance.sqrt());
  }

  @Override
  public Discrete discretise(Real size) {
    // The root makes a length-scale that is not positive undefined, as it is at the low orders.
    Real unitless = size.dividedBy(lengthscale.sqrt().square());
    Discrete step = STEPS.computeIfAbsent(order, key -> new ChainSteps(chain())).of(unitless);
    return new Discrete(step.transition(), step.noise().times(variance.sqrt()));
  }

  private Chain chain() {
    return CHAINS.computeIfAbsent(order, key -> new PadeSpectrum(key).chain());
  }
}
