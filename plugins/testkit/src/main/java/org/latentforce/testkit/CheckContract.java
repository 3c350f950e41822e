package org.latentforce.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.spi.Check;
import org.latentforce.spi.Finding;
import org.latentforce.spi.Inspection;

/** What every {@link Check} must do. {@link GivenFit} makes the fits that it is shown. */
public abstract class CheckContract {
  /** For subclasses. */
  protected CheckContract() {}

  /** {@return the check to test} */
  protected abstract Check check();

  /** {@return a fit in which the check should find no fault, and nothing to note} */
  protected abstract Inspection sound();

  /** {@return a fit in which the check should find a fault, or something to note} */
  protected abstract Inspection suspect();

  @Test
  void warnsOfTheSuspectFitAlone() {
    assertThat(check().inspect(sound()))
        .as("what it finds in the sound fit")
        .allMatch(Finding.Figure.class::isInstance, "no more than a figure");
    assertThat(check().inspect(suspect()))
        .as("what it finds in the suspect fit")
        .anyMatch(finding -> !(finding instanceof Finding.Figure));
  }

  @Test
  void figuresHaveDistinctKeys() {
    for (Inspection fit : List.of(sound(), suspect())) {
      assertThat(
              check().inspect(fit).stream()
                  .filter(Finding.Figure.class::isInstance)
                  .map(figure -> ((Finding.Figure) figure).key()))
          .as("the keys of its figures")
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void remembersNothing() {
    Check check = check();
    List<Finding> first = List.copyOf(check.inspect(sound()));
    check.inspect(suspect());
    assertThat(check.inspect(sound())).as("what it finds a second time").isEqualTo(first);
  }

  /** An installed check sees every fit, and one that throws makes the fit unreliable. */
  @Test
  void copesWithTheFitsOfOtherModels() {
    double[] wild = {0, Double.NaN, Double.POSITIVE_INFINITY, -1};
    for (Inspection fit :
        List.of(
            GivenFit.variational(1).withScalar("unrelated", 1),
            GivenFit.variational(1).withPath("unrelated", new double[] {0}, new double[] {1}),
            GivenFit.sampled(2, 4)
                .withScalar("unrelated", wild)
                .withPath("unrelated_path", new double[] {0, 1, 0, 1}, wild, wild, wild, wild))) {
      assertThatCode(() -> check().inspect(fit))
          .as("a fit with the scalars %s and the paths %s", fit.scalars(), fit.paths())
          .doesNotThrowAnyException();
    }
  }
}
