package org.latentforce.plugin.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;
import org.latentforce.testkit.CheckContract;
import org.latentforce.testkit.Components;
import org.latentforce.testkit.GivenFit;

class TrajectoryCheckTest extends CheckContract {
  private static final int DRAWS = 4000;

  private static Inspection fit(int divergent, int deepest) {
    return GivenFit.sampled(4, DRAWS)
        .withSetting("max_depth", "10")
        .withNotes(
            "divergent__",
            IntStream.range(0, DRAWS).mapToDouble(i -> i < divergent ? 1 : 0).toArray())
        .withNotes(
            "treedepth__",
            IntStream.range(0, DRAWS).mapToDouble(i -> i < deepest ? 10 : 9).toArray());
  }

  @Override
  protected Check check() {
    return Components.create(Components.find(new SamplingPlugin().checks(), "trajectories"));
  }

  @Override
  protected Inspection sound() {
    return fit(0, 0);
  }

  @Override
  protected Inspection suspect() {
    return fit(80, 0);
  }

  @Test
  void aFewDivergencesAreANote() {
    assertThat(check().inspect(fit(2, 0)))
        .singleElement()
        .isInstanceOf(Finding.Note.class)
        .asString()
        .contains("2 of 4000 transitions diverged");
  }

  @Test
  void manyAreAFault() {
    assertThat(check().inspect(fit(80, 0)))
        .singleElement()
        .isInstanceOf(Finding.Fault.class)
        .asString()
        .contains("80 of 4000 transitions diverged", "target_acceptance");
  }

  @Test
  void theGreatestDepthIsANoteIfItIsOftenReached() {
    assertThat(check().inspect(fit(0, 10))).isEmpty();
    assertThat(check().inspect(fit(0, 400)))
        .singleElement()
        .isInstanceOf(Finding.Note.class)
        .asString()
        .contains("400 of 4000", "max_depth");
  }
}
