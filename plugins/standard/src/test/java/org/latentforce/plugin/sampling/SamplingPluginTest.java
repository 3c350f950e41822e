package org.latentforce.plugin.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Sampler;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.SamplerContract;

class SamplingPluginTest extends PluginContract {
  @Override
  protected Plugin plugin() {
    return new SamplingPlugin();
  }

  private Sampler nuts(Map<String, ?> arguments) {
    return Components.create(Components.find(plugin().samplers(), "nuts"), arguments);
  }

  @Nested
  class NutsContract extends SamplerContract {
    /** The shortest warm-up that fits a metric. At a wall the step shrinks, so depth is limited. */
    @Override
    protected Sampler sampler() {
      return nuts(Map.of("warmup", 50, "max_depth", 5));
    }
  }

  @Test
  void argumentsReachTheSamplerAndItsSettings() {
    Sampler nuts = nuts(Map.of("warmup", 7, "target_acceptance", 0.9, "max_depth", 4));
    assertThat(nuts.warmup()).isEqualTo(7);
    assertThat(nuts.settings()).containsEntry("delta", "0.9").containsEntry("max_depth", "4");
    assertThatThrownBy(() -> nuts(Map.of("target_acceptance", 1)))
        .hasMessageContaining("between 0 and 1");
  }
}
