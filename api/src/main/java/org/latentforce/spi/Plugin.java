package org.latentforce.spi;

import java.util.List;

/**
 * What a jar offers. Name the class in {@code META-INF/services/org.latentforce.spi.Plugin}, and
 * give it a public constructor without arguments. Override the methods for what it contributes.
 */
public interface Plugin {
  /** The level of this SPI. It rises whenever a release adds to the SPI. */
  int SPI_LEVEL = 3;

  /**
   * {@return the lowest {@link #SPI_LEVEL} that the plugin needs} An older engine leaves the plugin
   * out, and says why.
   */
  default int requiredLevel() {
    return 1;
  }

  /** {@return its likelihoods, priors and initial states} */
  default List<Factory<Distribution>> distributions() {
    return List.of();
  }

  /** {@return its likelihoods of several columns} They need level 3. */
  default List<Factory<JointDistribution>> jointDistributions() {
    return List.of();
  }

  /** {@return its bijectors} */
  default List<Factory<Bijector>> bijectors() {
    return List.of();
  }

  /** {@return its functions that expressions can call} */
  default List<Factory<Real>> functions() {
    return List.of();
  }

  /** {@return its force priors} */
  default List<Factory<ForcePrior>> forcePriors() {
    return List.of();
  }

  /** {@return its covariances of fields in space} They need level 2. */
  default List<Factory<SpatialKernel>> spatialKernels() {
    return List.of();
  }

  /** {@return its systems of equations} */
  default List<Factory<Dynamics>> dynamics() {
    return List.of();
  }

  /** {@return its events} They need level 2. */
  default List<Factory<Event>> events() {
    return List.of();
  }

  /** {@return its transitions} */
  default List<Factory<Transition>> transitions() {
    return List.of();
  }

  /** {@return its families of parameter posteriors} */
  default List<Factory<ParameterPosterior>> parameterPosteriors() {
    return List.of();
  }

  /** {@return its path flows} */
  default List<Factory<PathFlow>> pathFlows() {
    return List.of();
  }

  /** {@return its networks for path flows} */
  default List<Factory<Conditioner>> conditioners() {
    return List.of();
  }

  /** {@return its readers of tables, whose factories take no arguments} They need level 3. */
  default List<Factory<TableReader>> tableReaders() {
    return List.of();
  }

  /** {@return its samplers} They need level 3. */
  default List<Factory<Sampler>> samplers() {
    return List.of();
  }

  /** {@return its checks of fits, whose factories take no arguments} They need level 3. */
  default List<Factory<Check>> checks() {
    return List.of();
  }

  /** {@return named sets of inference settings} */
  default List<Preset> presets() {
    return List.of();
  }
}
