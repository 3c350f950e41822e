package org.latentforce.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * A distribution of one number. It serves as a likelihood, a prior or an initial state. Only the
 * density and the sampler are required; each other method unlocks a use or speeds up inference.
 */
public interface Distribution {
  /**
   * {@return the normalised log density, or log mass} It must be NaN or −∞ if an argument is
   * invalid. The engine keeps the value inside the support.
   *
   * @param value a value in the support
   */
  Real logDensity(Real value);

  /**
   * {@return one random value, or NaN if an argument is invalid}
   *
   * @param random the only source of randomness
   * @param values gives the arguments' values
   */
  double sample(RandomGenerator random, Values values);

  /** {@return the values that can occur} By default, every real number. */
  default Support support() {
    return Support.REAL;
  }

  /**
   * {@return the period, if values that differ by it are the same observation} The density must
   * then hold at any value, and the support is the one period in which the sampler draws.
   */
  default OptionalDouble period() {
    return OptionalDouble.empty();
  }

  /**
   * Gives the limits of a measurement that stops at them. A table's cell such as {@code <0.05} is
   * then read as the limit.
   *
   * @return the limits, of which an infinite one is absent; by default, nothing is censored
   */
  default Optional<Support> censoring() {
    return Optional.empty();
  }

  /**
   * {@return log P(X ≤ value), if known} Censoring needs it, and so do bounds on a prior whose
   * arguments are uncertain.
   *
   * @param value a value in the support
   */
  default Optional<Real> logCdf(Real value) {
    return Optional.empty();
  }

  /**
   * {@return log P(X &gt; value), if known} Override it where the default loses the far tail.
   *
   * @param value a value in the support
   */
  default Optional<Real> logSurvival(Real value) {
    return logCdf(value).map(below -> below.expm1().negate().log());
  }

  /**
   * {@return the increasing map that turns a standard normal into this distribution, if known} It
   * makes an initial state cheaper to infer.
   *
   * @param normal a standard normal variable
   */
  default Optional<Real> fromNormal(Real normal) {
    return Optional.empty();
  }

  /**
   * {@return what one observation says about the arguments} This is the Fisher information or any
   * stand-in for it. It shapes the guide, so a poor choice costs efficiency and never correctness.
   * If it is empty, the engine uses the curvature of the log density.
   *
   * @param value the observation
   */
  default List<Information> information(Real value) {
    return List.of();
  }

  /**
   * One term, {@code precision · ∇about ∇aboutᵀ}, of an information matrix.
   *
   * @param about a formula in the arguments, such as a normal distribution's mean
   * @param precision how sharply it is measured, such as 1 / sd²; never negative
   */
  record Information(Real about, Real precision) {}
}
