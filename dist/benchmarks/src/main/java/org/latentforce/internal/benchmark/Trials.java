package org.latentforce.internal.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.latentforce.internal.results.chart.Axis;
import org.latentforce.internal.results.chart.Chart;
import org.latentforce.internal.results.chart.Colour;
import org.latentforce.internal.results.chart.Figure;
import org.latentforce.internal.results.chart.Style;

/** One method's fits of all the data sets of one model, in order. */
record Trials(String model, Method method, List<String> quantities, List<Trial> all) {
  boolean hold() {
    return IntStream.range(0, quantities.size()).allMatch(i -> Coverage.of(all, i).holds(method));
  }

  /** The share that failed or were flagged, and a line for each quantity. */
  String summary() {
    StringBuilder text = new StringBuilder();
    text.append(
        "%s, %s: of %s data sets, %s failed and %s were flagged\n"
            .formatted(
                model,
                method.key(),
                all.size(),
                share(Trial.Status.FAILED),
                share(Trial.Status.FLAGGED)));
    for (int i = 0; i < quantities.size(); i++) {
      Coverage coverage = Coverage.of(all, i);
      text.append(
          String.format(
              Locale.ROOT,
              "  %-12s %5.1f%% ± %.1f  %s\n",
              quantities.get(i),
              100 * coverage.share(),
              100 * coverage.error(),
              coverage.holds(method) ? "holds" : "FAILS"));
    }
    return text.toString();
  }

  /** A line for each fit that failed or was flagged, with the reason. */
  List<String> complaints() {
    return IntStream.range(0, all.size())
        .filter(set -> all.get(set).status() != Trial.Status.RELIABLE)
        .mapToObj(
            set ->
                "%s, %s, data set %s, %s: %s"
                    .formatted(
                        model,
                        method.key(),
                        set + 1,
                        all.get(set).status().name().toLowerCase(Locale.ROOT),
                        all.get(set).reason()))
        .toList();
  }

  /** The rank histograms, each with the band that holds 99% of a uniform one's bars. */
  String svg() {
    double[] edges = new double[Coverage.BINS + 1];
    Arrays.setAll(edges, i -> i * (Rank.DRAWS + 1.0) / Coverage.BINS);
    BinomialDistribution bar =
        BinomialDistribution.of(all.size() - count(Trial.Status.FAILED), 1.0 / Coverage.BINS);
    double low = bar.inverseCumulativeProbability(0.005);
    double high = bar.inverseCumulativeProbability(0.995);
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < quantities.size(); i++) {
      Coverage coverage = Coverage.of(all, i);
      charts.add(
          new Chart(quantities.get(i), Axis.linear("rank of the truth"), Axis.linear("data sets"))
              .note(String.format(Locale.ROOT, "%.1f%% covered", 100 * coverage.share()))
              .band(
                  new double[] {0, Rank.DRAWS + 1},
                  new double[] {low, low},
                  new double[] {high, high},
                  Style.fill(Colour.VERMILION).label("99% of an exact posterior's bars"))
              .bars(edges, coverage.histogram(), Style.fill(Colour.BLUE).opacity(0.6)));
    }
    return new Figure("Ranks: " + model + ", " + method.key(), charts, 2, 360, 200).svg();
  }

  private int count(Trial.Status status) {
    return (int) all.stream().filter(trial -> trial.status() == status).count();
  }

  private String share(Trial.Status status) {
    return String.format(
        Locale.ROOT, "%d (%.1f%%)", count(status), 100.0 * count(status) / all.size());
  }
}
