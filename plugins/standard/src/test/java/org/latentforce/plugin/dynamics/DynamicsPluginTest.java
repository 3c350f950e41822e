package org.latentforce.plugin.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Dynamics;
import org.latentforce.spi.Event;
import org.latentforce.spi.Plugin;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.DynamicsContract;
import org.latentforce.testkit.EventContract;
import org.latentforce.testkit.PluginContract;
import org.latentforce.testkit.Point;

class DynamicsPluginTest extends PluginContract {
  @Override
  protected Plugin plugin() {
    return new DynamicsPlugin();
  }

  @Test
  void theModelNamesTheStates() {
    assertThat(Components.create(MassSpringDamper.FACTORY, 0, 1, 1, 1, "z").states())
        .containsExactly("z", "z'");
  }

  @Test
  void refusesRatesThatDoNotMatchTheGenes() {
    assertThatThrownBy(
            () ->
                Components.create(
                    Transcription.FACTORY, 1, List.of("a", "b", "c"), 1, List.of(1, 2), 1))
        .hasMessageContaining("'decay' has 2 values but 'states' has 3");
    assertThatThrownBy(() -> Components.create(Transcription.FACTORY, 1, List.of(), 1, 1, 1))
        .hasMessageContaining("'states' is empty");
  }

  @Nested
  class Spring extends DynamicsContract {
    @Override
    protected Dynamics dynamics(Point point) {
      return Components.create(MassSpringDamper.FACTORY, point.variable(0.7), 4, 0.5, 2);
    }

    @Override
    protected double[] derivatives(double[] x, double time) {
      return new double[] {x[1], (0.7 - 4 * x[0] - 0.5 * x[1]) / 2};
    }
  }

  @Nested
  class Campaign extends EventContract {
    @Override
    protected Event event(Point point) {
      return Components.create(Transfer.FACTORY, "S", "R", point.variable(0.25));
    }

    @Override
    protected double[] after(double[] before) {
      return new double[] {0.75 * before[0], before[1] + before[0] / 4};
    }
  }

  @Nested
  class Toy extends DynamicsContract {
    @Override
    protected Dynamics dynamics(Point point) {
      return Components.create(Sine.FACTORY, point.variable(0.7), point.variable(2), 0.6);
    }

    @Override
    protected double[] derivatives(double[] x, double time) {
      return new double[] {0.7 - 0.6 * Math.sin(2 * x[0])};
    }
  }

  @Nested
  class Genes extends DynamicsContract {
    @Override
    protected Dynamics dynamics(Point point) {
      return Components.create(
          Transcription.FACTORY,
          point.variable(3),
          List.of("a", "b"),
          0.1,
          List.of(0.5, 0.8),
          List.of(2, 4));
    }

    @Override
    protected double[] derivatives(double[] x, double time) {
      return new double[] {0.1 - 0.5 * x[0] + 2 * 0.75, 0.1 - 0.8 * x[1] + 4 * 0.75};
    }
  }
}
