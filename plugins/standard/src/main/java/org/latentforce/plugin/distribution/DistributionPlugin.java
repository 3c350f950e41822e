package org.latentforce.plugin.distribution;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Distribution;
import org.latentforce.spi.Factory;
import org.latentforce.spi.JointDistribution;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Real;

/** Offers the standard distributions, bijectors and functions. */
public final class DistributionPlugin implements Plugin {
  /** Makes the plugin. */
  public DistributionPlugin() {}

  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<Distribution>> distributions() {
    return Distributions.factories();
  }

  @Override
  public List<Factory<JointDistribution>> jointDistributions() {
    return Elliptical.factories();
  }

  @Override
  public List<Factory<Bijector>> bijectors() {
    return Stream.of(Bijectors.values()).map(Bijectors::factory).toList();
  }

  @Override
  public List<Factory<Real>> functions() {
    return Stream.of(Functions.values()).map(Functions::factory).toList();
  }

  @Override
  public List<Preset> presets() {
    return List.of(
        new Preset(
            Preset.DEFAULT,
            "The settings that apply unless a model changes them.",
            Map.of("positive_bijector", "exp", "interval_bijector", "sigmoid")));
  }
}
