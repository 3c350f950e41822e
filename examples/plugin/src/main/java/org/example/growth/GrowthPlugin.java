package org.example.growth;

import java.util.List;
import java.util.Map;
import org.latentforce.spi.Bijector;
import org.latentforce.spi.Check;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Factory;
import org.latentforce.spi.ParameterPosterior;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Preset;
import org.latentforce.spi.Sampler;

/** Offers dynamics, a bijector, a parameter posterior, a sampler, a check and a preset. */
public final class GrowthPlugin implements Plugin {
  @Override
  public int requiredLevel() {
    return 3;
  }

  @Override
  public List<Factory<Dynamics>> dynamics() {
    return List.of(LogisticGrowth.FACTORY);
  }

  @Override
  public List<Factory<Bijector>> bijectors() {
    return List.of(Squareplus.FACTORY);
  }

  @Override
  public List<Factory<ParameterPosterior>> parameterPosteriors() {
    return List.of(Banded.FACTORY);
  }

  @Override
  public List<Factory<Sampler>> samplers() {
    return List.of(EllipticalSlice.FACTORY);
  }

  @Override
  public List<Factory<Check>> checks() {
    return List.of(CapacityReached.FACTORY);
  }

  @Override
  public List<Preset> presets() {
    Map<String, String> settings = Map.of("posterior", "banded(bands = 1)", "flow", "none");
    return List.of(new Preset("sketch", "A rough first look, with few weights.", settings));
  }
}
