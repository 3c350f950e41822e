package org.latentforce.internal.engine.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.compiler.kernel.Lanes;
import org.latentforce.internal.model.system.Workers;

/** On normal draws whose difference is known. The seeds are fixed. */
class PathContrastTest {
  private static final int POINTS = 300;

  private record Normal(long seed, IntToDoubleFunction mean, double sd, double lost)
      implements PathDraws {
    @Override
    public void draw(int pair, int sign, Lanes values) {
      SplittableRandom random = new SplittableRandom(1000 * seed + pair);
      Arrays.setAll(
          values.values(),
          at -> mean.applyAsDouble(at / values.width()) + sign * sd * random.nextGaussian());
      double[] chances = random.doubles(values.width()).toArray();
      PathDraws.mark(values, lane -> chances[lane] < lost);
    }

    @Override
    public boolean isRandom() {
      return true;
    }
  }

  private static Gap against(Normal fine) {
    return new PathContrast(
            new Normal(-fine.seed, point -> 0, 1, 0),
            fine,
            new PathContrast.Points(List.of("x"), POINTS, point -> "t = " + point, path -> 0))
        .measure(Workers.serial());
  }

  @Test
  void chanceAloneAsksForNoRefinement() {
    for (int seed = 1; seed <= 20; seed++) {
      assertThat(against(new Normal(seed, point -> 0, 1, 0)).extrapolated(0.5).size())
          .isLessThan(Gap.AIM);
    }
  }

  /** The unit has a standard error of 5%. */
  @Test
  void aShiftAtOnePointIsMeasuredAndNamed() {
    Gap gap = against(new Normal(1, point -> point == 77 ? 0.3 : 0, 1, 0));
    assertThat(gap.shift().size()).isCloseTo(0.3, within(0.06));
    assertThat(gap.words()).startsWith("move x at t = 77");
  }

  @Test
  void aQuarterMoreSpreadIsAFault() {
    assertThat(against(new Normal(1, point -> 0, 1.25, 0)).spread().size()).isBetween(Gap.AIM, 0.3);
  }

  @Test
  void drawsThatOnlyOneFormLosesAreAFault() {
    assertThat(against(new Normal(1, point -> 0, 1, 0.15)).whole().size()).isGreaterThan(Gap.LIMIT);
  }
}
