package org.latentforce.internal.model.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.latentforce.internal.model.data.Sketch.labels;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.internal.model.data.DataSettings.Key;
import org.latentforce.internal.model.data.Sketch.Law;
import org.latentforce.internal.model.symbolic.Mesh.Reading;
import org.latentforce.internal.model.symbolic.Selection;
import org.latentforce.internal.model.symbolic.Sharing;
import org.latentforce.internal.model.symbolic.SymbolicModel.Covariate;
import org.latentforce.internal.model.symbolic.SymbolicModel.Observation;
import org.latentforce.spi.Real;
import org.latentforce.spi.Support;

class DatasetTest {
  private final Sketch sketch = new Sketch().set(Key.STEP, "1");

  /** Observes k out of a number of trials that is a formula in the column n. */
  private Sketch binomial(boolean knownTrials) {
    Real slot = Real.variable();
    Real column = Real.variable();
    sketch.observations.add(
        new Observation(
            "k",
            "k",
            Selection.ALL,
            new Law(new Support(Real.ZERO, slot, true), Real::negate),
            List.of(slot),
            List.of(knownTrials ? column.times(2) : column.max(Real.variable())),
            List.of(new Covariate("n", column)),
            List.of(),
            Sharing.NONE,
            "",
            "model.conf:9"));
    return sketch;
  }

  @Test
  void onlyMissingCellsAreLeftOut() {
    sketch.observe("z", new Law(Support.REAL, Real::square));
    Dataset data = sketch.bind("t,y,z,note", "1,5,NA,", "0,,,", "2,NaN,7,", "1,4,,", ",,,bye");
    assertThat(data.mesh().times()).containsExactly(0, 1, 2);
    assertThat(data.mesh().readings())
        .extracting(Reading::node, Reading::observation, Reading::row, Reading::value)
        .containsExactly(tuple(1, 0, 3, 4.0), tuple(1, 0, 0, 5.0), tuple(2, 1, 2, 7.0));
    assertThat(sketch.bind("t,y,z", "0,1,").warnings()).singleElement().asString().contains("'z'");
    sketch.refuses("t,y,z\n0,,", "nothing to fit");
    sketch.refuses("t,y,z\n0,1,1\n,1,", "data.csv:3", "not a time");
  }

  @Test
  void countsAreWholeAndNotNegative() {
    sketch.observe("k", new Law(Support.COUNT, Real::negate));
    assertThat(sketch.bind("t,y,k", "0,,0", "1,,2.0").mesh().readings()).hasSize(2);
    sketch.refuses(
        "t,y,k\n0,1,-1", "data.csv:2: '-1' in column 'k' must be at least 0", "model.conf:9");
    sketch.refuses("t,y,k\n0,1,2.5", "data.csv:2: '2.5' in column 'k' must be a whole number");
  }

  @Test
  void aLimitIsRefusedWhereTheDensityIsNotFinite() {
    sketch.observe("size", new Law(Support.POSITIVE, value -> value.log().square().negate()));
    sketch.observe("wait", new Law(Support.POSITIVE, Real::negate));
    sketch.observe("share", new Law(Support.UNIT, value -> value.negate().log1p()));
    assertThat(sketch.bind("t,y,size,wait,share", "0,1,1,0,0.5").mesh().readings()).hasSize(4);
    sketch.refuses("t,y,size,wait,share\n0,1,0,1,0.5", "'0' in column 'size' must be above 0");
    sketch.refuses("t,y,size,wait,share\n0,1,1,1,1", "'1' in column 'share' must be below 1");
  }

  @Test
  void covariatesGiveLimitsAndMustBePresent() {
    Dataset data = binomial(true).bind("t,y,k,n", "0,,6,3", "1,1,,");
    assertThat(data.mesh().readings().get(0).covariates()).containsExactly(3);
    sketch.refuses("t,y,k,n\n0,1,7,3", "'7' in column 'k' must be at most 6");
    sketch.refuses("t,y,k,n\n0,1,1,NA", "data.csv:2", "column 'n'");
    sketch.refuses("t,y,k\n0,1,1", "model.conf:9: unknown name 'n'");
  }

  @Test
  void aLimitThatDependsOnAParameterIsNotChecked() {
    assertThat(binomial(false).bind("t,y,k,n", "0,,7,3").mesh().readings()).hasSize(1);
  }

  @Test
  void twoNamesNeverShareAColumn() {
    sketch.input("T", false).refuses("t,y\n0,1", "both 't' and 'T'");
  }

  @Test
  void refusesSeriesThatLookLikeSlips() {
    sketch.set(Key.SERIES, "g");
    sketch.refuses("g,t,y\nBern,0,1\nBERN,1,1", "two series");
    sketch.refuses("g,t,y\nBern,0,1\nTotal,1,1", "'Total'");
  }

  @Test
  void inputsAreInterpolatedOrHeld() {
    Dataset data =
        sketch
            .input("a", false)
            .input("b", true)
            .bind("t,y,a,b", "0,1,0,5", "0.5,1,,", "2,,8,7", "3,,2,9");
    assertThat(data.mesh().inputs())
        .isDeepEqualTo(new double[][] {{0, 2, 4, 8, 2}, {5, 5, 5, 7, 9}});
    assertThat(data.mesh().inputsBefore())
        .isDeepEqualTo(new double[][] {{0, 2, 4, 8, 2}, {5, 5, 5, 5, 7}});
    assertThat(data.warnings()).isEmpty();
    sketch.refuses("t,y,a,b\n0,1,1,1\n0,1,2,1", "data.csv:3", "same time");
    sketch.refuses("t,y,a,b\n0,1,1,", "'b' has no value");
  }

  @Test
  void inputsAreHeldOutsideTheirRowsWithOneMessage() {
    sketch.input("a", false).input("b", true).set(Key.SERIES, "g").set(Key.END, "2");
    Dataset data = sketch.bind("g,t,y,a,b", "p,0,1,,1", "p,1,1,3,2", "q,1,1,4,6");
    assertThat(data.mesh().inputs()[0]).containsExactly(3, 3, 3, 4, 4);
    assertThat(data.mesh().inputsBefore()[1]).containsExactly(1, 1, 2, 6, 6);
    assertThat(data.warnings()).singleElement().asString().contains("'a', 'b'", "before 1");
  }

  @Test
  void simulationNeedsNoObservedColumns() {
    Dataset timed =
        Dataset.forSimulation(sketch.model(), sketch.settings(), List.of("2", "0"), "--times");
    assertThat(timed.mesh().readings())
        .extracting(Reading::node, Reading::row)
        .containsExactly(tuple(0, 1), tuple(2, 0));
    Dataset data =
        Dataset.forSimulation(
            binomial(true).model(), sketch.settings(), sketch.table("t,y,n", "0,junk,4", "1,,5"));
    assertThat(data.mesh().readings())
        .hasSize(4)
        .allMatch(reading -> Double.isNaN(reading.value()));
    assertThat(data.mesh().readings().get(3).covariates()).containsExactly(5);
  }

  @Test
  void extraTimesKeepOldNodesAndContinueTheGrid() {
    Dataset data = sketch.input("a", false).bind("t,y,a", "0,1,0", "1.5,2,3");
    Extension more = data.further().at(List.of("3.25", "0.5", "1.0000000000000002"), "--times");
    assertThat(labels(more.dataset())).containsExactly("0", "0.5", "1", "1.5", "2", "3", "3.25");
    assertThat(more.oldNodes()).containsExactly(0, 2, 3);
    assertThat(more.requested()).containsExactly(1, 2, 6);
    assertThat(more.dataset().mesh().readings()).extracting(Reading::node).containsExactly(0, 3);
    assertThat(more.dataset().mesh().inputs()[0]).containsExactly(0, 1, 2, 3, 3, 3, 3);
    assertThat(more.dataset().warnings()).singleElement().asString().contains("after 1.5");
    assertThatThrownBy(() -> data.further().at(List.of("-1"), "--times"))
        .hasMessageContaining("mesh.start");
    assertThatThrownBy(() -> data.further().at(List.of("1e10"), "--times"))
        .hasMessageContaining("5,000,000");
  }

  @Test
  void anExtraTableGivesInputsAndCellsOfItsOwn() {
    Dataset data =
        sketch.input("a", false).set(Key.SERIES, "g").bind("g,t,y,a", "p,0,1,0", "q,0,2,1");
    Extension more = data.extend(sketch.table("g,t,y,a", "p,2,9,4", "p,1,,"));
    assertThat(more.oldNodes()).containsExactly(0, 3);
    assertThat(more.dataset().mesh().inputs()[0]).containsExactly(0, 2, 4, 1);
    assertThat(more.dataset().warnings()).isEmpty();
    assertThat(more.readings())
        .extracting(Reading::node, Reading::row, Reading::value)
        .containsExactly(tuple(1, 1, Double.NaN), tuple(2, 0, 9.0));
    assertThat(data.further().at(List.of("1"), "--times").requested()).containsExactly(1, 3);
    assertThatThrownBy(() -> data.extend(sketch.table("g,t", "r,1")))
        .hasMessageContaining("not a series");
  }
}
