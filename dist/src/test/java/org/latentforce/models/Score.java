package org.latentforce.models;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.latentforce.internal.analysis.criticism.FittedDraws;
import org.latentforce.internal.analysis.criticism.HeldOut;
import org.latentforce.internal.analysis.prediction.Prediction;
import org.latentforce.internal.model.system.Workers;
import org.latentforce.internal.model.table.Table;

/** How well a forecast did on rows that it had not seen. */
record Score(double nlpd, Accuracy accuracy) {
  static Score of(FittedDraws fit, Table unseen) {
    HeldOut densities = HeldOut.score(fit, unseen, Workers.serial(), done -> {});
    densities.warnings().forEach(System.out::println);
    Prediction forecast =
        new Prediction(
            fit.draws(), fit.study().dataset().extend(unseen), Workers.serial(), done -> {});
    return new Score(
        densities.nlpd().mean(),
        Accuracy.of(
            forecast.cells().stream().mapToDouble(cell -> cell.value()).toArray(),
            i -> forecast.cell(i).mean(),
            i -> forecast.cell(i).q025(),
            i -> forecast.cell(i).q975()));
  }

  static Score ofNormals(double[] actual, double[] means, double[] sds) {
    NormalDistribution[] forecast = new NormalDistribution[actual.length];
    Arrays.setAll(forecast, i -> NormalDistribution.of(means[i], sds[i]));
    return new Score(
        IntStream.range(0, actual.length)
            .mapToDouble(i -> -forecast[i].logDensity(actual[i]))
            .average()
            .orElseThrow(),
        Accuracy.of(
            actual,
            i -> means[i],
            i -> forecast[i].inverseCumulativeProbability(0.025),
            i -> forecast[i].inverseCumulativeProbability(0.975)));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "NLPD %.3f, %s", nlpd, accuracy);
  }
}
