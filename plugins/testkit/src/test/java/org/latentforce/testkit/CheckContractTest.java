package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latentforce.testkit.FormulaContractsTest.assertFails;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Argument;
import org.latentforce.spi.Check;
import org.latentforce.spi.Factory;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;
import org.latentforce.spi.Plugin;

class CheckContractTest {
  private static final Finding FAULT = new Finding.Fault("The rate is negative.");

  private static CheckContract of(Check check) {
    return new CheckContract() {
      @Override
      protected Check check() {
        return check;
      }

      @Override
      protected Inspection sound() {
        return GivenFit.variational(1).withScalar("rate", 1);
      }

      @Override
      protected Inspection suspect() {
        return GivenFit.variational(1).withScalar("rate", -1);
      }
    };
  }

  @Test
  void failsACheckThatCannotTellTheFitsApart() {
    assertFails(of(fit -> List.of())::warnsOfTheSuspectFitAlone, "the suspect fit");
    assertFails(of(fit -> List.of(FAULT))::warnsOfTheSuspectFitAlone, "the sound fit");
  }

  @Test
  void failsACheckThatAssumesItsOwnModel() {
    CheckContract contract = of(fit -> fit.scalar("rate")[0] < 0 ? List.of(FAULT) : List.of());
    contract.warnsOfTheSuspectFitAlone();
    assertFails(contract::copesWithTheFitsOfOtherModels, "no 'rate'");
  }

  @Test
  void failsFiguresThatClashOrDrift() {
    Finding figure = new Finding.Figure("size", 1);
    assertFails(of(fit -> List.of(figure, figure))::figuresHaveDistinctKeys, "keys");
    AtomicInteger calls = new AtomicInteger();
    assertFails(
        of(fit -> List.of(new Finding.Figure("calls", calls.incrementAndGet())))::remembersNothing,
        "a second time");
  }

  private static PluginContract offering(int level, List<Argument<?>> arguments) {
    return new PluginContract() {
      @Override
      protected Plugin plugin() {
        return new Plugin() {
          @Override
          public int requiredLevel() {
            return level;
          }

          @Override
          public List<Factory<Check>> checks() {
            return List.of(Factory.of("idle", "", arguments, given -> fit -> List.of()));
          }
        };
      }
    };
  }

  @Test
  void aPluginsChecksAreHeldToItsContract() {
    offering(3, List.of()).samplersAndChecksCanBeReached();
    assertFails(offering(3, List.of())::everythingHasHelp, "the help of idle");
    assertFails(offering(1, List.of())::samplersAndChecksCanBeReached, "required level");
    assertFails(
        offering(3, List.of(Argument.real("limit", "a limit")))::samplersAndChecksCanBeReached,
        "no model can give");
  }

  @Test
  void aGivenFitSummarisesItsPathsAndRefusesRaggedOnes() {
    double[] times = {0, 1};
    double[][] draws = {{1, 10}, {2, 20}, {3, 30}};
    GivenFit fit = GivenFit.sampled(3, 3).withPath("x", times, draws);
    assertThat(fit.path("x")).extracting(Inspection.Marginal::q50).containsExactly(2.0, 20.0);
    assertThat(fit.pathDraws("x", 100)).isDeepEqualTo(draws);
    assertThat(fit.pathDraws("x", 2)).hasDimensions(2, 2);
    assertThatThrownBy(() -> fit.withScalar("k", 1, 2)).hasMessageContaining("give 3 draws");
    assertThatThrownBy(() -> fit.withPath("y", new double[] {0, 2}, draws))
        .hasMessageContaining("the times of the other paths");
  }
}
