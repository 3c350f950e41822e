/** The standard components. */
module org.latentforce.plugin.standard {
  requires transitive org.latentforce.spi;
  requires hipparchus.core;
  requires org.apache.commons.numbers.fraction;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires org.jspecify;

  exports org.latentforce.plugin.check;
  exports org.latentforce.plugin.distribution;
  exports org.latentforce.plugin.dynamics;
  exports org.latentforce.plugin.force;
  exports org.latentforce.plugin.posterior;
  exports org.latentforce.plugin.sampling;
  exports org.latentforce.plugin.transition;

  provides org.latentforce.spi.Plugin with
      org.latentforce.plugin.check.CheckPlugin,
      org.latentforce.plugin.distribution.DistributionPlugin,
      org.latentforce.plugin.dynamics.DynamicsPlugin,
      org.latentforce.plugin.force.ForcePlugin,
      org.latentforce.plugin.posterior.PosteriorPlugin,
      org.latentforce.plugin.sampling.SamplingPlugin,
      org.latentforce.plugin.transition.TransitionPlugin;
}
