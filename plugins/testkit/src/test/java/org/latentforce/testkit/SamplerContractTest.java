package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.latentforce.testkit.FormulaContractsTest.assertFails;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.latentforce.spi.Sampler;
import org.latentforce.testkit.Langevin.Flaw;

/** It inherits the contract for a right sampler, and shows that each test fails a wrong one. */
class SamplerContractTest extends SamplerContract {
  @Override
  protected Sampler sampler() {
    return new Langevin(Flaw.NONE, true);
  }

  private static SamplerContract of(Flaw flaw, boolean batched) {
    return new SamplerContract() {
      @Override
      protected Sampler sampler() {
        return new Langevin(flaw, batched);
      }
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_ACCEPTANCE_TEST", "NO_HASTINGS_TERM", "DENSITY_TOO_FLAT"})
  void failsAStepThatChangesTheDistribution(Flaw flaw) {
    assertFails(of(flaw, false)::leavesItsTargetInvariant, "the error in the");
  }

  @Test
  void failsAStepThroughAWall() {
    assertFails(of(Flaw.CROSSES_WALLS, false)::everyChainMoves, "has no mass");
  }

  @Test
  void failsChainsThatStay() {
    assertFails(of(Flaw.NEVER_MOVES, false)::everyChainMoves, "moves in lane 0");
    assertFails(of(Flaw.LAST_LANE_STAYS, true)::everyChainMoves, "moves in lane 3");
  }

  @Test
  void failsChainsThatShareRandomNumbers() {
    assertFails(of(Flaw.IGNORES_ITS_SEED, false)::chainsAreIndependent, "different seeds");
    assertFails(of(Flaw.LANES_SHARE_NOISE, true)::chainsAreIndependent, "lanes [0, 1]");
  }

  @Test
  void failsWhatCannotBeRepeatedOrRead() {
    assertFails(of(Flaw.HAS_ANOTHER_SOURCE, false)::aSeedRepeats, "one seed");
    assertFails(of(Flaw.FORGETS_ITS_COUNT, false)::restoredChainsContinueExactly, "restoring");
    assertFails(of(Flaw.NOTES_TOO_LITTLE, true)::notesMatchItsColumns, "for each column");
  }

  /** A sampler with an acceptance test would hide a wrong gradient. */
  @ParameterizedTest
  @EnumSource
  void theTargetsGradientsMatchTheirDensities(KnownDensity density) {
    double[] x = density.draw(new SplittableRandom(1));
    double[] gradient = new double[x.length];
    double here = density.logDensity(x, gradient);
    for (int i = 0; i < x.length; i++) {
      double[] moved = x.clone();
      moved[i] += 1e-7;
      assertThat((density.logDensity(moved, new double[x.length]) - here) / 1e-7)
          .isCloseTo(gradient[i], within(1e-5));
    }
  }
}
