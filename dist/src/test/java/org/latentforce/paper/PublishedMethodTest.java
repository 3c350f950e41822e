package org.latentforce.paper;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.analysis.criticism.ExactPosterior;
import org.latentforce.internal.engine.loop.Result;

class PublishedMethodTest {
  /** The full run takes 10,000 steps; docs/paper.md has its result. */
  @Test
  @Tag("long")
  void thePresetTrainsToWithinThirtyNatsIn400Steps() {
    Result fit =
        Cases.fit(
            Cases.example("gp-regression"), "preset", "paper", "iterations", "400", "draws", "256");
    double evidence = new ExactPosterior(fit.study()).logEvidence();
    assertThat(fit.study().plan().compiled().onStates()).isTrue();
    assertThat(evidence - fit.trained().state().training().elbo()[0]).isGreaterThan(1000);
    assertThat(evidence - fit.diagnosis().weights().elbo()).isBetween(0.0, 30.0);
  }
}
