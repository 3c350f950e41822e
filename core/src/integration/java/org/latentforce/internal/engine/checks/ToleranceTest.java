package org.latentforce.internal.engine.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.engine.refinement.Appraisal;
import org.latentforce.internal.engine.refinement.Assessment;
import org.latentforce.internal.engine.refinement.Gap;
import org.latentforce.internal.model.language.InferenceSettings.Method;

class ToleranceTest {
  private static Tolerance beside(double shift, double spread) {
    Gap.Change none = new Gap.Change(0, "");
    Gap error = new Gap(new Gap.Change(shift, ""), new Gap.Change(spread, ""), none);
    return Tolerance.of(
        Method.AUTO,
        new Appraisal(
            List.of(new Assessment("steps", "", error, null, "", Double.NaN)), List.of()));
  }

  private static Errors errors(double shift, double width) {
    return Errors.NONE.with(shift, width, width, () -> "k");
  }

  @Test
  void standInsThatPassAloneFailTogether() {
    Gap.Change none = new Gap.Change(0, "");
    Assessment coarse =
        new Assessment(
            "steps", "", new Gap(new Gap.Change(0.14, ""), none, none), null, "", Double.NaN);
    assertThat(new Appraisal(List.of(coarse), List.of()).faults()).isEmpty();
    assertThat(new Appraisal(List.of(coarse, coarse), List.of()).faults())
        .singleElement()
        .asString()
        .contains("Together", "0.2");
  }

  @Test
  void errorsThatPassAloneMayNotAddUpToMoreThanIsPromised() {
    assertThat(beside(0.01, 0.01).breach(errors(0.14, 0.87), "weights")).isEmpty();
    assertThat(beside(0.09, 0).breach(errors(0.14, 1), "weights"))
        .get()
        .asString()
        .contains("off centre");
    assertThat(beside(0, 0.1).breach(errors(0, 0.87), "weights"))
        .get()
        .asString()
        .contains("over-confident");
    assertThat(beside(0.09, 0.1).breach(errors(0.1, 0.9), "weights")).isEmpty();
  }
}
