package org.latentforce.tribuo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latentforce.Data;
import org.latentforce.Model;
import org.latentforce.error.InputException;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.MutableDataset;
import org.tribuo.datasource.ListDataSource;
import org.tribuo.evaluation.TrainTestSplitter;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/** Examples mean what the table that they came from means. */
class TablesTest {
  private static final RegressionFactory FACTORY = new RegressionFactory();
  private static final Model DOSED =
      Model.parse(
          """
          parameters.v = "lognormal(2, 1)"
          states.amount { derivative = 0, initial = 0 }
          events.dose { where.kind = dose, add.amount = 100 }
          observations.level { column = y, where.kind = sample, likelihood = "lognormal(log(amount / v), 0.01)" }
          inference { flow = none, iterations = 20, draws = 400 }
          """);

  private static Path blank(String file) throws URISyntaxException {
    return Path.of(TablesTest.class.getResource("/faults/tribuo-blank/" + file).toURI());
  }

  private static LatentforceTrainer trainer() throws URISyntaxException {
    return new LatentforceTrainer(Model.load(blank("model.conf")).with("inference.draws", 400));
  }

  private static ListDataSource<Regressor> source(List<Example<Regressor>> examples) {
    return new ListDataSource<>(examples, FACTORY, new SimpleDataSourceProvenance("test", FACTORY));
  }

  /** As Tribuo's readers give them: a blank cell makes no feature. */
  private static MutableDataset<Regressor> withBlanks(String time, String input)
      throws URISyntaxException {
    Data table = Data.read(blank("data.csv"));
    List<Example<Regressor>> examples = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Example<Regressor> example = new ArrayExample<>(new Regressor("y", table.numbers("y")[row]));
      example.add(new Feature(time, table.numbers("t")[row]));
      if (!Double.isNaN(table.numbers("temp")[row])) {
        example.add(new Feature(input, table.numbers("temp")[row]));
      }
      examples.add(example);
    }
    return new MutableDataset<>(source(examples));
  }

  private static double gain(LatentforceModel trained) {
    return trained.fit().parameters().get("gain").mean();
  }

  @Test
  void aBlankCellIsMissing() throws Exception {
    assertThat(gain(trainer().train(withBlanks("t@value", "Temp@value"))))
        .isCloseTo(1.98, within(0.02));
  }

  @Test
  void anAbsentFeatureOfNoTableIsRefusedUntilItsMeaningIsStated() throws Exception {
    var sparse = withBlanks("t", "temp");
    assertThatThrownBy(() -> trainer().train(sparse))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'temp'", "withAbsentFeature");
    assertThat(gain(trainer().withAbsentFeature(AbsentFeature.MISSING).train(sparse)))
        .isCloseTo(1.98, within(0.02));
    var zeros = trainer().withAbsentFeature(AbsentFeature.ZERO).train(sparse);
    assertThat(gain(zeros)).isCloseTo(0.02, within(0.02));
    var saved = org.tribuo.Model.deserialize(zeros.serialize()).castModel(Regressor.class);
    assertThat(saved.predict(sparse.getExample(2)).getOutput().getValues()[0])
        .isCloseTo(zeros.fit().parameters().get("a").mean(), within(0.6));
  }

  private static Example<Regressor> row(double time, String kind, double level) {
    return new ArrayExample<>(
        Double.isNaN(level) ? RegressionFactory.UNKNOWN_REGRESSOR : new Regressor("y", level),
        new String[] {"t@value", "kind@" + kind},
        new double[] {time, 1});
  }

  private static List<Example<Regressor>> trough() {
    return List.of(
        row(0, "dose", Double.NaN),
        row(1, "sample", 10),
        row(1, "dose", Double.NaN),
        row(2, "sample", 20));
  }

  @Test
  void textSelectsRowsAndATroughStaysBeforeItsDose() {
    var trained = new LatentforceTrainer(DOSED).train(new MutableDataset<>(source(trough())));
    assertThat(trained.fit().parameters().get("v").mean()).isCloseTo(10, within(0.02));
  }

  @Test
  void aShuffledRecordAndWeightsAreRefused() {
    var split = new MutableDataset<>(new TrainTestSplitter<>(source(trough()), 0.75, 1).getTrain());
    assertThatThrownBy(() -> new LatentforceTrainer(DOSED).train(split))
        .hasMessageContainingAll("[dose]", "DatasetView");
    List<Example<Regressor>> rows = trough();
    rows.get(1).setWeight(2);
    assertThatThrownBy(
            () -> new LatentforceTrainer(DOSED).train(new MutableDataset<>(source(rows))))
        .hasMessageContaining("example 1 has the weight 2");
  }

  @Test
  void theTableHasFeaturesThatTheModelDoesNotName() {
    List<Example<Regressor>> rows = trough();
    rows.get(0).add(new Feature("ADDL@value", 3));
    var data = new MutableDataset<>(source(rows));
    Columns columns =
        new Columns(
            LatentforceModel.engine().outline(DOSED),
            data.getFeatureIDMap(),
            data.getOutputIDInfo(),
            data.getProvenance(),
            AbsentFeature.BY_SOURCE);
    assertThat(columns.training(Source.of(data)).csv().lines())
        .containsExactly("t,ADDL,kind,y", "0,3,dose,", "1,,sample,10", "1,,dose,", "2,,sample,20");
  }

  @Test
  void aForecastThatBlowsUpIsInfinite() {
    Model model =
        Model.parse(
            """
            parameters.r = "lognormal(-3, 0.5)"
            states.x { derivative = "r * x^2", initial = 1 }
            observations.y = "normal(x, 1)"
            inference { flow = none, iterations = 20, draws = 100 }
            """);
    var data = new MutableDataset<>(source(List.of(row(0, "a", 1), row(5, "a", 1.3))));
    Regressor made = new LatentforceTrainer(model).train(data).predict(row(30, "a", 0)).getOutput();
    assertThat(made.getValues()).containsExactly(Double.POSITIVE_INFINITY);
  }
}
