package org.latentforce.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.latentforce.Model;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.engine.loop.Result;
import org.latentforce.internal.engine.loop.SmallFits;
import org.latentforce.internal.engine.posterior.Marginals;
import org.latentforce.internal.engine.posterior.Posterior;
import org.latentforce.internal.engine.statistics.Summary;
import org.latentforce.internal.model.data.Dataset;
import org.latentforce.internal.model.language.ModelSource;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/**
 * A model's posterior under both methods, from one training, to hold against a reference.
 *
 * <p>A mean or a standard deviation may be off by five Monte Carlo standard errors, with a quarter
 * of the draws counted as effective. For a normal marginal, that raises a false alarm in under one
 * check in a million. This package makes about 1,000 such checks, so the rate for a fresh seed is
 * about 0.1%. Where the variational family does not hold the posterior, its draws get a further
 * {@link #VARIATIONAL_BIAS}.
 */
final class Fits {

  /** In posterior standard deviations. */
  private static final double VARIATIONAL_BIAS = 0.1;

  /** A reference posterior's mean and standard deviation. */
  record Moments(double mean, double sd) {}

  private final Result nuts;
  private final Marginals variational;
  private final double bias;

  private Fits(Model built, Table table, double bias) {
    assertThat(Model.parse(built.text())).as("the model as a file").isEqualTo(built);
    nuts = fit(built.with("inference.method", "nuts"), table);
    variational =
        Posterior.marginalsOf(
            FittedDraws.variational(nuts.study(), nuts.trained()).draws(), Workers.serial());
    this.bias = bias;
  }

  /** For a linear Gaussian model with known parameters, where both methods are exact. */
  static Fits exact(Model.Builder model, Table table) {
    return new Fits(model.build(), table, 0);
  }

  static Fits approximate(Model.Builder model, Table table) {
    return new Fits(model.build(), table, VARIATIONAL_BIAS);
  }

  /** Fits a model from the text of its file. */
  static Result fit(Model model, Table table) {
    ModelSource source = ModelSource.parse(model.text(), "model.conf", null);
    return SmallFits.fit(SmallFits.study(source, table));
  }

  /** The allowance, in nats, is for the mesh and for the reference's own error. */
  void hasLogEvidence(double expected, double allowance) {

    assertThat(nuts.diagnosis().evidence().error()).as("its standard error").isLessThan(0.05);
    assertThat(nuts.diagnosis().evidence().log())
        .as("log evidence")
        .isCloseTo(expected, within(allowance + 5 * nuts.diagnosis().evidence().error()));
  }

  void hasParameter(String name, Moments expected) {
    int index =
        nuts.study().model().scalars().stream().map(each -> each.name()).toList().indexOf(name);
    agree(name, variational.scalar(index), nuts.marginals().scalar(index), expected);
  }

  void hasPath(String name, double time, Moments expected) {
    hasPath(name, 0, time, expected);
  }

  void hasPath(String name, int series, double time, Moments expected) {
    int index =
        nuts.study().model().paths().stream().map(each -> each.name()).toList().indexOf(name);
    Dataset dataset = nuts.study().dataset();
    int node =
        IntStream.range(0, dataset.mesh().nodes())
            .filter(k -> dataset.series(k) == series)
            .filter(k -> Math.abs(dataset.mesh().times()[k] - time) < 1e-9)
            .findFirst()
            .orElseThrow();
    agree(
        name + " at " + time,
        variational.path(index, node),
        nuts.marginals().path(index, node),
        expected);
  }

  private void agree(String what, Summary byVi, Summary byNuts, Moments expected) {
    agree(what + " by vi", byVi, expected, bias);
    agree(what + " by nuts", byNuts, expected, 0);
  }

  private void agree(String what, Summary found, Moments expected, double allowance) {
    double error = 5 / Math.sqrt(nuts.posterior().count() / 4.0);
    assertThat(found.mean())
        .as("mean of " + what)
        .isCloseTo(expected.mean(), within((error + allowance) * expected.sd()));
    assertThat(found.sd())
        .as("sd of " + what)
        .isCloseTo(expected.sd(), within((error / Math.sqrt(2) + allowance) * expected.sd()));
  }
}
