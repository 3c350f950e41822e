package org.latentforce.plugin.transition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Plugin;
import org.latentforce.spi.Transition;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.TransitionContract;

class TransitionPluginTest extends PluginContract {
  @Override
  protected Plugin plugin() {
    return new TransitionPlugin();
  }

  private Transition create(String name, Map<String, ?> settings) {
    return Components.create(Components.find(plugin().transitions(), name), settings);
  }

  @Test
  void kappaIsANumberOrTheDimension() {
    assertThat(create("unscented", Map.of()))
        .isEqualTo(new Unscented(1, 0, Optional.empty(), 1e-6, 2));
    assertThat(create("unscented", Map.of("kappa", "-0.5")))
        .isEqualTo(new Unscented(1, 0, Optional.of(-0.5), 1e-6, 2));
    assertThatThrownBy(() -> create("unscented", Map.of("kappa", "wide")))
        .hasMessageContaining("Give a number");
  }

  @Nested
  class Explicit extends TransitionContract {
    @Override
    protected Transition transition() {
      return create("runge_kutta", Map.of());
    }
  }

  @Nested
  class Stiff extends TransitionContract {
    @Override
    protected Transition transition() {
      return create("implicit", Map.of());
    }
  }

  @Nested
  class Linear extends TransitionContract {
    @Override
    protected Transition transition() {
      return create("exact", Map.of());
    }
  }

  @Nested
  class Gaussian extends TransitionContract {
    @Override
    protected Transition transition() {
      return create("unscented", Map.of());
    }
  }
}
