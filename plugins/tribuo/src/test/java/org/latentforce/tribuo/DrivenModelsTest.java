package org.latentforce.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.latentforce.Data;
import org.latentforce.Design;
import org.latentforce.FitOptions;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.tribuo.Dataset;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.MutableDataset;
import org.tribuo.Prediction;
import org.tribuo.Trainer;
import org.tribuo.dataset.DatasetView;
import org.tribuo.ensemble.BaggingTrainer;
import org.tribuo.evaluation.CrossValidation;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.evaluation.RegressionEvaluator;
import org.tribuo.transform.TransformTrainer;
import org.tribuo.transform.TransformationMap;

/**
 * Models whose rows drive their states. The outputs are exact, and the models' noise is 0.01, so a
 * right prediction is within 0.02 of its example's output, and one that misses a row is 0.5 off.
 */
class DrivenModelsTest {
  private static final int ROWS = 18;
  private static final Model BASE =
      Model.parse(
          """
          parameters.gain = "lognormal(0, 0.3)"
          observations.y = "normal(x, 0.01)"
          inference { flow = none, iterations = 20, draws = 400 }
          """);
  private static final Model TANK =
      BASE.with("inputs.rate", "{ column = flow, interpolation = hold }")
          .with("states.x", "{ derivative = \"gain * rate\", initial = 0 }");
  private static final Model DOSED =
      BASE.with("states.x", "{ derivative = 0, initial = 0 }")
          .with("events.dose", "{ add.x = \"gain * flow\" }");

  private static double flow(int t) {
    return 1 + (7 * t * t + 3 * t) % 11;
  }

  private static double level(int t) {
    return IntStream.range(0, t).mapToDouble(DrivenModelsTest::flow).sum();
  }

  private static Example<Regressor> example(int t, Regressor output) {
    return new ArrayExample<>(output, new String[] {"t", "flow"}, new double[] {t, flow(t)});
  }

  private static Example<Regressor> example(int t) {
    return example(t, new Regressor("y", level(t)));
  }

  private static Dataset<Regressor> dataset(IntStream rows, IntFunction<Example<Regressor>> make) {
    RegressionFactory factory = new RegressionFactory();
    return new MutableDataset<>(
        rows.mapToObj(make).toList(), new SimpleDataSourceProvenance("test", factory), factory);
  }

  private static Dataset<Regressor> span(int from, int to) {
    return dataset(IntStream.range(from, to), DrivenModelsTest::example);
  }

  private static void assertRight(Prediction<Regressor> made) {
    assertThat(made.getOutput().getValues()[0])
        .as("%s", made.getExample())
        .isCloseTo(made.getExample().getOutput().getValues()[0], within(0.02));
  }

  private static void crossValidate(Trainer<Regressor> trainer, Dataset<Regressor> data) {
    List<Prediction<Regressor>> made = new ArrayList<>();
    new CrossValidation<>(trainer, data, new RegressionEvaluator(), 3, 7)
        .evaluate()
        .forEach(fold -> made.addAll(fold.getA().getPredictions()));
    assertThat(made).hasSize(data.size()).allSatisfy(DrivenModelsTest::assertRight);
  }

  @Test
  void aFoldKeepsTheHeldOutInputsAndEvents() {
    crossValidate(new LatentforceTrainer(TANK), span(0, ROWS));
    crossValidate(new LatentforceTrainer(DOSED), span(0, ROWS));
  }

  @Test
  void aFoldKeepsTheWindowsOfTotals() {
    Model totals =
        BASE.with("observations.y", "normal(integral(gain * t), 0.01)").with("mesh.start", 0);
    IntFunction<Example<Regressor>> week = t -> example(t, new Regressor("y", t - 0.5));
    crossValidate(new LatentforceTrainer(totals), dataset(IntStream.range(1, ROWS), week));

    var holed = new LatentforceTrainer(totals).train(dataset(IntStream.of(1, 2, 4), week));
    assertThatThrownBy(() -> holed.predict(week.apply(3))).hasMessageContaining("cover it too");
  }

  @Test
  void aViewOfAViewHidesItsOutputsAndNothingElse() {
    Dataset<Regressor> data =
        dataset(
            IntStream.range(0, ROWS),
            t -> t < 12 ? example(t) : example(t, new Regressor("y", -99)));
    var outer = new DatasetView<>(data, new int[] {17, 11, 9, 5, 2}, "outer");
    var trained =
        new LatentforceTrainer(TANK).train(new DatasetView<>(outer, new int[] {3, 1}, "inner"));
    assertThat(trained.fit().data().rows()).isEqualTo(ROWS);
    assertThat(Arrays.stream(trained.fit().data().numbers("y")).filter(Double::isFinite))
        .containsExactly(level(5), level(11));
    assertRight(trained.predict(example(16)));
  }

  @Test
  void baggingIsRightWithInputsAndRefusesToRepeatEvents() {
    var combiner = new AveragingCombiner();
    crossValidate(
        new BaggingTrainer<>(new LatentforceTrainer(TANK), combiner, 2, 1), span(0, ROWS));
    var dosed = new BaggingTrainer<>(new LatentforceTrainer(DOSED), combiner, 2, 1);
    assertThatThrownBy(() -> dosed.train(span(0, ROWS)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("more than once", "[dose]");
  }

  @Test
  void aLoneForecastIsRightOrRefused() {
    for (Model model : List.of(TANK, DOSED)) {
      var trained = new LatentforceTrainer(model).train(span(0, 12));
      assertThat(trained.predict(span(12, ROWS))).allSatisfy(DrivenModelsTest::assertRight);
      assertRight(trained.predict(example(12)));
      assertThatThrownBy(() -> trained.predict(example(13)))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("'13'", model == TANK ? "input 'rate'" : "events.dose");
      Data late = Data.builder().column("t", 13, 14).column("flow", 1, 2).build();
      assertThatThrownBy(
              () -> trained.fit().predict(Design.continuing(late), FitOptions.defaults()))
          .hasMessageContainingAll("others may be missing", "missing_rows");
    }
  }

  @Test
  void aWrapperThatCopiesItsDataIsRightOnceItHasEveryInput() {
    var wrapper =
        new TransformTrainer<>(new LatentforceTrainer(TANK), new TransformationMap(List.of()));
    assertThatThrownBy(() -> crossValidate(wrapper, span(0, ROWS)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("observed values");
    var holed = wrapper.train(dataset(IntStream.of(0, 1, 2, 4, 5), DrivenModelsTest::example));
    assertThatThrownBy(() -> holed.predict(example(3)))
        .hasMessageContainingAll("column 'flow'", "took it to be " + (int) flow(2));

    Regressor unknown = RegressionFactory.UNKNOWN_REGRESSOR;
    var whole =
        wrapper.train(
            dataset(IntStream.range(0, ROWS), t -> t < 12 ? example(t) : example(t, unknown)));
    assertThat(whole.predict(span(12, ROWS))).allSatisfy(DrivenModelsTest::assertRight);
  }

  @Test
  void anInputThatNoStateRemembersMayTakeAnyValue() {
    Model model = BASE.with("inputs.rate", "flow").with("definitions.x", "gain * rate");
    IntFunction<Example<Regressor>> row = t -> example(t, new Regressor("y", flow(t)));
    var trained = new LatentforceTrainer(model).train(dataset(IntStream.of(0, 1, 2, 4, 5), row));
    assertRight(trained.predict(row.apply(3)));
    assertRight(trained.predict(row.apply(15)));
  }

  @Test
  void aSparseExampleAtZeroIsPredicted() {
    Example<Regressor> origin =
        new ArrayExample<>(new Regressor("y", 0), new String[] {"other"}, new double[] {1});
    IntFunction<Example<Regressor>> row =
        t -> t == 0 ? origin : example(t, new Regressor("y", level(t) - 1));
    var trained =
        new LatentforceTrainer(TANK)
            .withAbsentFeature(AbsentFeature.ZERO)
            .train(dataset(IntStream.range(0, 6), row));
    assertRight(trained.predict(origin));
    assertRight(trained.predict(new ArrayExample<>(new Regressor("y", 0))));
  }

  private static Example<Regressor> atSite(int row) {
    Example<Regressor> example = example(row % 12);
    example.add(new Feature(row < 12 ? "site@A" : "site@B", 1));
    return example;
  }

  @Test
  void aSeriesThatOnlyTheTestFoldHasIsPredicted() {
    Model model = TANK.with("data.series", "site");
    Dataset<Regressor> data = dataset(IntStream.range(0, ROWS), DrivenModelsTest::atSite);
    var first = new DatasetView<>(data, IntStream.range(0, 12).toArray(), "A");
    assertRight(new LatentforceTrainer(model).train(first).predict(atSite(16)));

    var copy = MutableDataset.createDeepCopy(first);
    assertThatThrownBy(() -> new LatentforceTrainer(model).train(copy).predict(atSite(16)))
        .hasMessageContainingAll("'B'", "not a series of the fit");
    Model population =
        model
            .with("parameters.own", "{ per = series, prior = \"lognormal(0, 0.00001)\" }")
            .with("states.x.derivative", "gain * own * rate");
    var trained = new LatentforceTrainer(population).train(copy);
    assertThat(trained.predict(dataset(IntStream.range(12, ROWS), DrivenModelsTest::atSite)))
        .allSatisfy(DrivenModelsTest::assertRight);
    assertThatThrownBy(() -> trained.predict(atSite(16))).hasMessageContaining("late_starts");
  }

  @Test
  void aViewKeepsWithinTheMesh() {
    Model model =
        TANK.with("mesh.start", 8).with("mesh.end", 15).with("states.x.initial", level(8));
    var late = new DatasetView<>(span(0, ROWS), new int[] {10, 11, 13, 14}, "late");
    var trained = new LatentforceTrainer(model).train(late);
    assertThat(trained.predict(span(8, ROWS))).allSatisfy(DrivenModelsTest::assertRight);
  }
}
