package org.latentforce.plugin.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;
import org.latentforce.spi.Plugin;
import org.latentforce.testkit.CheckContract;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.GivenFit;
import org.latentforce.testkit.PluginContract;

class CheckPluginTest extends PluginContract {
  @Override
  protected Plugin plugin() {
    return new CheckPlugin();
  }

  @Nested
  class FiniteValuesContract extends CheckContract {
    private static final double[] TIMES = {0, 1};

    @Override
    protected Check check() {
      return Components.create(Components.find(plugin().checks(), "finite_values"));
    }

    @Override
    protected GivenFit sound() {
      return GivenFit.variational(2)
          .withScalar("rate", 1, 2)
          .withPath("level", TIMES, new double[][] {{1, 2}, {3, 4}});
    }

    @Override
    protected Inspection suspect() {
      return sound()
          .withScalar("ratio", 1, Double.POSITIVE_INFINITY)
          .withPath("root", TIMES, new double[][] {{1, 2}, {3, Double.NaN}});
    }

    @Test
    void namesOnlyWhatIsNotFinite() {
      assertThat(check().inspect(suspect()))
          .singleElement()
          .isInstanceOf(Finding.Note.class)
          .asString()
          .contains("no finite value for ratio, root, so");
    }
  }
}
