package org.example.growth;

import org.latentforce.spi.Sampler;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.SamplerContract;

class EllipticalSliceTest extends SamplerContract {
  @Override
  protected Sampler sampler() {
    return Components.create(EllipticalSlice.FACTORY);
  }
}
